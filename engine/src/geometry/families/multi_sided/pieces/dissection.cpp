#include "geometry/families/multi_sided/pieces/dissection.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "base/failure.hpp"
#include "base/sparse.hpp"

namespace camber {

void scatter(const Eigen::MatrixXd& from, std::span<const Eigen::Index> places, Eigen::MatrixXd& to) {
    for (std::size_t column = 0; column < places.size(); ++column) {
        for (std::size_t row = column; row < places.size() && places[column] >= 0; ++row) {
            const auto block = from.block<3, 3>(at(3 * row), at(3 * column));
            if (places[row] >= places[column]) {
                to.block<3, 3>(3 * places[row], 3 * places[column]) += block;
            } else if (places[row] >= 0) {
                to.block<3, 3>(3 * places[column], 3 * places[row]) += block.transpose();
            }
        }
    }
}

Elimination::Elimination(Eigen::MatrixXd& matrix, Eigen::Index count) : factor_(matrix.leftCols(count)) {
    const Eigen::Index rest = matrix.rows() - count;
    Eigen::Ref<Eigen::MatrixXd> own = factor_.topRows(count);
    if (Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(own).info() != Eigen::Success) {
        fail("the least squares of its pieces are singular");
    }
    Eigen::MatrixXd others = matrix.bottomRightCorner(rest, rest);
    if (count > 0 && rest > 0) {
        own.triangularView<Eigen::Lower>().transpose().solveInPlace<Eigen::OnTheRight>(factor_.bottomRows(rest));
        others.selfadjointView<Eigen::Lower>().rankUpdate(factor_.bottomRows(rest), -1);
    }
    matrix = std::move(others);
}

void Elimination::forward(Eigen::Ref<Eigen::VectorXd> load) const {
    for (Eigen::Index k = 0; k < factor_.cols(); ++k) {
        const Eigen::Index below = factor_.rows() - k - 1;
        load[k] /= factor_(k, k);
        load.segment(k + 1, below) -= load[k] * factor_.col(k).tail(below);
    }
}

void Elimination::backward(Eigen::Ref<Eigen::VectorXd> values) const {
    for (Eigen::Index k = factor_.cols() - 1; k >= 0; --k) {
        const Eigen::Index below = factor_.rows() - k - 1;
        values[k] = (values[k] - factor_.col(k).tail(below).dot(values.segment(k + 1, below))) / factor_(k, k);
    }
}

Dissection::Dissection(std::span<const Block> blocks, std::vector<bool> held)
    : held_(std::move(held)), block_counts_(held_.size()) {
    std::vector<std::span<const Block>> groups;
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        std::ranges::for_each(blocks[k].points, [&](PointNumber point) { ++block_counts_[point]; });
        if (k % 3 == 0) {
            groups.push_back(blocks.subspan(k, 3));
        }
    }
    reduce(groups);
}

Dissection::Remainder Dissection::free_part(const Block& block) const {
    Remainder part;
    std::vector<Eigen::Index> places;
    for (const PointNumber point : block.points) {
        places.push_back(held_[point] ? -1 : at(part.points.size()));
        if (!held_[point]) {
            part.points.push_back(point);
            part.missing.push_back(block_counts_[point] - 1);
        }
    }
    part.matrix.setZero(at(3 * part.points.size()), at(3 * part.points.size()));
    scatter(*block.matrix, places, part.matrix);
    return part;
}

Dissection::Remainder Dissection::reduce(std::span<std::span<const Block>> groups) {
    if (groups.size() == 1) {
        return merge(std::array{free_part(groups[0][0]), free_part(groups[0][1]), free_part(groups[0][2])});
    }
    Box box;
    std::ranges::for_each(groups, [&](std::span<const Block> group) { box.add(Vec3(group[0].place, 0)); });
    const int axis = box.max.x - box.min.x > box.max.y - box.min.y ? 0 : 1;
    std::ranges::sort(groups, {}, [axis](std::span<const Block> group) { return group[0].place[axis]; });
    const std::size_t half = groups.size() / 2;
    return merge(std::array{reduce(groups.first(half)), reduce(groups.subspan(half))});
}

Dissection::Remainder Dissection::merge(std::span<const Remainder> parts) {
    struct Entry {
        std::uint32_t missing;
        Eigen::Index place = 0;
    };
    std::map<PointNumber, Entry> entries;
    for (const Remainder& part : parts) {
        for (std::size_t k = 0; k < part.points.size(); ++k) {
            const PointNumber point = part.points[k];
            entries.try_emplace(point, Entry{block_counts_[point]}).first->second.missing -=
                block_counts_[point] - part.missing[k];
        }
    }
    Remainder merged;
    std::vector<PointNumber> order;
    for (const bool is_complete : {true, false}) {
        for (auto& [point, entry] : entries) {
            if ((entry.missing == 0) == is_complete) {
                entry.place = at(order.size());
                order.push_back(point);
            }
            if (entry.missing > 0 && is_complete) {
                merged.points.push_back(point);
                merged.missing.push_back(entry.missing);
            }
        }
    }
    merged.matrix.setZero(at(3 * order.size()), at(3 * order.size()));
    for (const Remainder& part : parts) {
        std::vector<Eigen::Index> places(part.points.size());
        std::ranges::transform(part.points, places.begin(), [&](PointNumber point) { return entries.at(point).place; });
        scatter(part.matrix, places, merged.matrix);
    }
    const std::size_t complete = order.size() - merged.points.size();
    steps_.push_back({std::move(order), Elimination(merged.matrix, at(3 * complete))});
    return merged;
}

void Dissection::solve(Eigen::Matrix3Xd& values) const {
    Eigen::VectorXd own(values.size());
    const auto run = [&](const Step& step, auto sweep) {
        for (std::size_t k = 0; k < step.points.size(); ++k) {
            own.segment<3>(at(3 * k)) = values.col(step.points[k]);
        }
        (step.elimination.*sweep)(own);
        for (std::size_t k = 0; k < step.points.size(); ++k) {
            values.col(step.points[k]) = own.segment<3>(at(3 * k));
        }
    };
    std::ranges::for_each(steps_, [&](const Step& step) { run(step, &Elimination::forward); });
    std::ranges::for_each(steps_.rbegin(), steps_.rend(), [&](const Step& step) { run(step, &Elimination::backward); });
}

}  // namespace camber
