#include "geometry/scene/constraints.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <set>

#include "base/failure.hpp"
#include "base/sparse.hpp"
#include "geometry/bezier/side_rows.hpp"
#include "geometry/families/beta_bezier/bezier_matrix.hpp"
#include "geometry/families/bs/conditions.hpp"
#include "geometry/internal/point_welder.hpp"
#include "geometry/patch_set/seam_finder.hpp"
#include "geometry/scene/each_point.hpp"
#include "geometry/scene/seam_conditions.hpp"
#include "geometry/scene/side_weights.hpp"

namespace camber {
namespace {

/// How readily a point gives way. People expect the handle opposite to move, and not the seam between them.
constexpr double corner_give = 0;
constexpr double side_give = 1e-3;
constexpr double inner_give = 1;

Box bounds_of(const Scene& scene) {
    Box box;
    for (const Object& object : scene.objects) {
        std::ranges::for_each(control_points(object), [&](const Vec3& point) { box.add(point); });
    }
    return box;
}

/// The constraints of a scene, over its welded control points.
class System {
public:
    explicit System(const Scene& scene) : bounds_(bounds_of(scene)), points_(rounding_tolerance(bounds_)) {}

    void add_objects(const Scene& scene) {
        for (std::size_t k = 0; k < scene.objects.size(); ++k) {
            add_object(scene, static_cast<ObjectId>(k));
        }
    }

    void add_object(const Scene& scene, ObjectId id) {
        const Object& object = scene.objects[index(id)];
        if (const auto* shape = std::get_if<BsPatches>(&object.shape)) {
            std::ranges::for_each(shape->patches, [&](const BsPatch& patch) { add_bs(patch.net()); });
        } else if (const auto* plain = std::get_if<Patches>(&object.shape)) {
            for (const Join& join : plain->joins) {
                add_join(scene, id, join);
            }
        }
    }

    /// Seams become constraints as a drag reaches them.
    void watch_seams(const Scene& scene, const PatchSet& set, Smoothness at_most) {
        for (const PatchId id : set.all()) {
            for (std::size_t side = 0; side < set.sides(id).size(); ++side) {
                const auto weights = SideWeights::of(scene, set, {id, static_cast<Side>(side)}, {});
                for (const Vec3& point : weights ? weights->points() : std::span<const Vec3>{}) {
                    const std::size_t k = number(point, inner_give);
                    seams_at_.resize(points_.size());
                    seams_at_[k].push_back(set.sides(id)[side].seam);
                }
            }
        }
        for (std::size_t k = 0; k < scene.objects.size(); ++k) {
            if (std::holds_alternative<Curves>(scene.objects[k].shape)) {
                add(conditions_of(scene, static_cast<ObjectId>(k), at_most));
            }
        }
        // A model that is tried at some tension is to be as smooth as ever without it.
        add_seam_ = [this, &scene, at_most, slack = Surface(set, {}), tense = Surface(set, scene.beta)](SeamId seam) {
            add(conditions_of(scene, slack, seam, at_most));
            if (scene.beta != Beta{}) {
                add(conditions_of(scene, tense, seam, at_most));
            }
        };
    }

    /// The points that give way are those that a few steps from row to row reach; more only if those cannot do it.
    void drag(std::span<const Drag> drags) {
        std::ranges::for_each(drags, [&](const Drag& one) { number(one.from, 0); });
        Points start = Points::Zero(at(points_.size()), 3);
        Eigen::VectorXd reach = Eigen::VectorXd::Zero(start.rows());
        for (const auto& [from, to] : drags) {
            put(start, number(from, 0), to - from);
            reach[at(number(from, 0))] = 1;
        }
        add_seams_within(reach);
        for (double reached = -1; reach.sum() > reached;) {
            reached = reach.sum();
            const Sparse linked = build().cwiseAbs();
            reach = (reach + linked.transpose() * (linked * reach)).cwiseSign();
            add_seams_within(reach);
            const Sparse rows = build();
            // A near point with little leverage would fly off, where further ones can share the work.
            const bool is_last = reach.sum() == reached;
            if (solve(rows, rows * start, reach) &&
                (!add_seam_ || is_last || moves_.lpNorm<Eigen::Infinity>() <= 2 * start.lpNorm<Eigen::Infinity>())) {
                moves_ += start;
                return;
            }
        }
        fail("that move would break {}a join or a BS condition that no other point can mend",
             add_seam_ ? "a smooth seam, " : "");
    }

    void enforce() {
        const Sparse rows = build();
        Points offsets(rows.cols(), 3);
        for (std::size_t k = 0; k < points_.size(); ++k) {
            put(offsets, k, points_.point(static_cast<PointWelder::Number>(k)) - bounds_.center());
        }
        if (!solve(rows, rows * offsets, Eigen::VectorXd::Ones(rows.cols()))) {
            fail("the joins contradict each other, so the construction degenerates");
        }
    }

    /// Changes the scene only if all its objects stay valid.
    void apply(Scene& scene) {
        std::vector<Object> objects = scene.objects;
        for (Object& object : objects) {
            change_points(object, [&](Vec3& point) {
                if (const auto k = points_.add(point); at(k) < moves_.rows() && get(moves_, k) != Vec3(0)) {
                    point = points_.point(k) + get(moves_, k);
                }
            });
            value_or_fail(check(object));
        }
        scene.objects = std::move(objects);
    }

private:
    std::size_t number(const Vec3& point, double give) {
        const std::size_t k = points_.add(point);
        give_.resize(points_.size(), inner_give);
        give_[k] = std::min(give_[k], give);
        return k;
    }

    void add_seams_within(const Eigen::VectorXd& reach) {
        for (std::size_t k = 0; k < seams_at_.size(); ++k) {
            for (const SeamId seam : reach[at(k)] > 0 ? seams_at_[k] : std::span<const SeamId>{}) {
                if (added_seams_.insert(seam).second) {
                    add_seam_(seam);
                }
            }
        }
    }

    void add(const std::vector<SeamConditions>& all) {
        for (const auto& [points, rows] : all) {
            for (Eigen::Index row = 0; row < rows.rows(); ++row, ++row_count_) {
                for (std::size_t k = 0; k < points.size(); ++k) {
                    const double weight = rows(row, at(k));
                    entries_.add(row_count_, number(points[k], inner_give), std::abs(weight) > 1e-13 ? weight : 0);
                }
            }
        }
    }

    void add_term(const Net& net, std::size_t k, double weight) {
        const auto [n, m] = net.degrees();
        const auto borders =
            static_cast<std::size_t>(k / (m + 1) % n == 0) + static_cast<std::size_t>(k % (m + 1) % m == 0);
        entries_.add(row_count_, number(net.points()[k], std::array{inner_give, side_give, corner_give}[borders]),
                     weight);
    }

    void add_bs(const Net& net) {
        const auto add_row = [&](const NetWeights& weights) {
            for (std::size_t k = 0; k < weights.size(); ++k) {
                add_term(net, k, weights[k]);
            }
            ++row_count_;
        };
        add_row(boundary_condition);
        for (const std::size_t inner : inner_points) {
            NetWeights weights = coons_weights(inner);
            weights[inner] = -1;
            add_row(weights);
        }
    }

    /// At each point of the side, ratio times the first patch's derivative inward cancels the second's. Tension along
    /// the side acts alike on both, so only that across it appears.
    void add_join(const Scene& scene, ObjectId id, const Join& join) {
        const auto net = [&](NetSide side) -> const Net& { return *net_of(scene.objects[index(id)], side.patch); };
        const auto along_and_across = [&](NetSide side) {
            const Beta beta = beta_of(scene, id, side.patch);
            return runs_along_u(side.side) ? beta : Beta{beta.v, beta.u};
        };
        if (along_and_across(join.first).u != along_and_across(join.second).u) {
            fail("patches {} and {} have different betas along their join", join.first.patch, join.second.patch);
        }
        const auto add_side = [&](NetSide side, bool reversed, std::size_t k, double factor) {
            const SideRows rows(net(side).degrees(), side.side, reversed);
            const BezierMatrix matrix(rows.depth(), along_and_across(side).v);
            for (std::size_t row = 0; row <= rows.depth(); ++row) {
                add_term(net(side), rows(row, k),
                         factor * static_cast<double>(rows.depth()) * (matrix(1, row) - matrix(0, row)));
            }
        };
        for (std::size_t k = 0; k < net(join.first).degrees().side(join.first.side).count; ++k, ++row_count_) {
            add_side(join.first, false, k, join.ratio / (1 + join.ratio));
            add_side(join.second, join.reversed, k, 1 / (1 + join.ratio));
        }
    }

    [[nodiscard]] Sparse build() const { return entries_.build(row_count_, points_.size()); }

    /// Finds the least moves, of the points that `free` marks with 1, that cancel `excess`.
    bool solve(const Sparse& rows, const Points& excess, const Eigen::VectorXd& free) {
        moves_ = Points::Zero(rows.cols(), 3);
        if (rows.rows() == 0) {
            return true;
        }
        const Eigen::VectorXd give = Eigen::Map<const Eigen::VectorXd>(give_.data(), rows.cols()).cwiseProduct(free);
        const Sparse yielding = Sparse(rows * give.asDiagonal()).pruned();
        Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
        solver.setShift(1e-12);  // rows may depend on each other
        solver.compute(yielding * yielding.cwiseSign().cwiseAbs().cwiseProduct(rows).transpose());
        for (int round = 0; round < 4; ++round) {
            moves_ -= yielding.transpose() * Points(solver.solve(Points(excess + rows * moves_)));
        }
        // The rows of neighbouring seams nearly depend on each other, and what is left of those does not converge.
        return (excess + rows * moves_).cwiseAbs().maxCoeff() <=
               (add_seam_ ? 1e-6 : 1e-12) * excess.cwiseAbs().maxCoeff() + rounding_tolerance(bounds_);
    }

    Box bounds_;
    PointWelder points_;
    std::vector<double> give_;
    SparseBuilder entries_;
    std::size_t row_count_ = 0;
    Points moves_;
    std::vector<std::vector<SeamId>> seams_at_;  ///< By point: those that it may have a part in.
    std::set<SeamId> added_seams_;
    std::function<void(SeamId)> add_seam_;
};

}  // namespace

void move_with_constraints(Scene& scene, const Vec3& from, const Vec3& to) {
    System system(scene);
    system.add_objects(scene);
    system.drag(std::array{Drag{from, to}});
    system.apply(scene);
}

void drag_with_seams(Scene& scene, const PatchSet& set, std::span<const Drag> drags, Smoothness at_most) {
    System system(scene);
    system.add_objects(scene);
    system.watch_seams(scene, set, at_most);
    system.drag(drags);
    system.apply(scene);
}

void enforce_constraints(Scene& scene, ObjectId object) {
    System system(scene);
    system.add_object(scene, object);
    system.enforce();
    system.apply(scene);
}

}  // namespace camber
