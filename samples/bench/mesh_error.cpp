#include "bench/mesh_error.hpp"

#include <algorithm>
#include <cmath>

namespace camber::samples {
namespace {

using Corners = std::array<Vec3, 3>;

double distance_to_triangle(const Vec3& point, const Corners& t) {
    const Vec3 normal = glm::cross(t[1] - t[0], t[2] - t[0]);
    bool is_over = normal != Vec3(0);
    double nearest = std::numeric_limits<double>::infinity();
    for (std::size_t k = 0; k < 3; ++k) {
        const Vec3 edge = t[(k + 1) % 3] - t[k];
        const double share =
            edge == Vec3(0) ? 0 : std::clamp(glm::dot(point - t[k], edge) / glm::dot(edge, edge), 0.0, 1.0);
        nearest = std::min(nearest, glm::distance(point, t[k] + share * edge));
        is_over = is_over && glm::dot(glm::cross(edge, point - t[k]), normal) >= 0;
    }
    return is_over ? std::abs(glm::dot(point - t[0], glm::normalize(normal))) : nearest;
}

/// A patch of one instance, and its triangles.
class PatchUnderTest {
public:
    PatchUnderTest(const MeshUnderTest& test, const Surface& surface, PatchId id, const Mat4& placing,
                   std::span<const Triangle> own_triangles)
        : triangles(own_triangles), test_(&test), surface_(&surface), id_(id), placing_(placing) {
        if (test.set.patch(id).has_net()) {
            net_ = surface.bezier_net(id);
        }
    }

    [[nodiscard]] Corners corners(const Triangle& t) const {
        const auto corner = [&](VertexIndex k) { return test_->set.placement().to_model(test_->mesh.positions[k]); };
        return {corner(t[0]), corner(t[1]), corner(t[2])};
    }

    [[nodiscard]] Vec2 uv(const Triangle& t, const Vec3& shares) const {
        const auto corner = [&](VertexIndex k) { return Vec2(test_->mesh.coordinates[k].uv); };
        return shares.x * corner(t[0]) + shares.y * corner(t[1]) + shares.z * corner(t[2]);
    }

    [[nodiscard]] SurfacePoint at(const Vec2& uv) const {
        const SurfacePoint point = net_ ? evaluate(*net_, uv) : surface_->evaluate(id_, uv);
        return {.position = placing_ * Vec4(point.position, 1),
                .su = placing_ * Vec4(point.su, 0),
                .sv = placing_ * Vec4(point.sv, 0)};
    }

    // Both searches stop at the first distance that is within `enough`.

    template <class Distance>
    [[nodiscard]] double distance_to_mesh(const Vec3& point, std::size_t first, double enough,
                                          const Distance& distance) const {
        double nearest = std::numeric_limits<double>::infinity();
        for (std::size_t k = 0; k < triangles.size() && nearest > enough; ++k) {
            const std::size_t next = k % 2 == 0 ? first + k / 2 : first + triangles.size() - 1 - k / 2;
            nearest = std::min(nearest, distance(point, corners(triangles[next % triangles.size()])));
        }
        return nearest;
    }

    [[nodiscard]] double distance_to_surface(const Vec3& point, const Vec2& start, double enough) const {
        constexpr std::size_t lines = 7;
        double nearest = descend(point, start, enough);
        for (std::size_t k = 0; k < lines * lines && nearest > enough && net_; ++k) {
            nearest = std::min(nearest, descend(point, (Vec2(k / lines, k % lines) + 0.5) / double{lines}, enough));
        }
        return nearest;
    }

    std::span<const Triangle> triangles;

private:
    /// By Gauss-Newton steps in both parameters, or else in one, as at a side. Each is halved until it gains.
    [[nodiscard]] double descend(const Vec3& point, Vec2 uv, double enough) const {
        SurfacePoint here = at(uv);
        double nearest = glm::distance(point, here.position);
        const auto gains = [&](Vec2 step) {
            for (int halvings = 0; halvings < 12 && std::isfinite(step.x + step.y); ++halvings, step /= 2) {
                const Vec2 next = net_ ? glm::clamp(uv + step, 0.0, 1.0) : uv + step;
                if (const SurfacePoint there = at(next); glm::distance(point, there.position) < 0.9995 * nearest) {
                    std::tie(uv, here, nearest) = std::tuple(next, there, glm::distance(point, there.position));
                    return true;
                }
            }
            return false;
        };
        while (nearest > enough) {
            const Vec2 pull(glm::dot(point - here.position, here.su), glm::dot(point - here.position, here.sv));
            const Vec3 g(glm::dot(here.su, here.su), glm::dot(here.su, here.sv), glm::dot(here.sv, here.sv));
            if (!gains(Vec2(g.z * pull.x - g.y * pull.y, g.x * pull.y - g.y * pull.x) / (g.x * g.z - g.y * g.y)) &&
                !gains({pull.x / g.x, 0}) && !gains({0, pull.y / g.z})) {
                break;
            }
        }
        return nearest;
    }

    const MeshUnderTest* test_;
    const Surface* surface_;
    PatchId id_;
    Mat4 placing_;
    std::optional<Net> net_;
};

/// `error(patch, triangle, shares, worst)` gets the barycentric place of each sample, and the worst error so far.
template <class Error>
double largest_at_samples(const MeshUnderTest& test, std::uint32_t steps, const Error& error) {
    std::vector places{Vec3(1.0 / 3)};
    for (std::uint32_t i = 0; i < steps; ++i) {
        for (std::uint32_t j = i == 0 ? 1 : 0; j < steps && i + j <= steps; ++j) {
            places.push_back(Vec3(i, j, steps - i - j) / static_cast<double>(steps));
        }
    }
    const auto number_of = [&](const Triangle& t) { return index(test.mesh.coordinates[t[0]].patch); };
    std::vector<Triangle> triangles = test.mesh.triangles;
    std::ranges::stable_sort(triangles, {}, number_of);
    std::optional<Surface> surface;
    double worst = 0;
    for (auto first = triangles.begin(); first != triangles.end();) {
        const std::size_t number = number_of(*first);
        const auto end = std::ranges::upper_bound(first, triangles.end(), number, {}, number_of);
        const vulkan::Instance instance = test.instances.empty() ? vulkan::Instance{.beta = test.beta}
                                                                 : test.instances[number / test.set.all().count];
        surface = surface && surface->beta() == instance.beta ? surface : Surface(test.set, instance.beta);
        const PatchUnderTest patch(test, *surface, static_cast<PatchId>(number % test.set.all().count),
                                   instance.model_from_instance, {first, end});
        for (std::size_t triangle = 0; triangle < patch.triangles.size(); ++triangle) {
            for (const Vec3& shares : places) {
                const double here = error(patch, triangle, shares, worst);
                worst = std::isnan(here) ? std::numeric_limits<double>::infinity() : std::max(worst, here);
            }
        }
        first = end;
    }
    return worst;
}

template <class Distance>
double largest(const MeshUnderTest& test, ErrorMeasure measure, const Distance& distance) {
    return largest_at_samples(
        test, 2, [&](const PatchUnderTest& patch, std::size_t k, const Vec3& shares, double worst) {
            const double enough = measure == ErrorMeasure::shape ? worst : std::numeric_limits<double>::max();
            return patch.distance_to_mesh(patch.at(patch.uv(patch.triangles[k], shares)).position, k, enough, distance);
        });
}

}  // namespace

double MeshUnderTest::error_of_shape(std::uint32_t steps) const {
    return largest_at_samples(
        *this, steps, [](const PatchUnderTest& patch, std::size_t k, const Vec3& shares, double worst) {
            const Vec2 uv = patch.uv(patch.triangles[k], shares);
            const auto [a, b, c] = patch.corners(patch.triangles[k]);
            const Vec3 on_mesh = shares.x * a + shares.y * b + shares.z * c;
            const Vec3 on_surface = patch.at(uv).position;
            const double apart = glm::distance(on_mesh, on_surface);
            return apart > worst ? std::max(patch.distance_to_mesh(on_surface, k, worst, distance_to_triangle),
                                            patch.distance_to_surface(on_mesh, uv, worst))
                                 : apart;
        });
}

double MeshUnderTest::error_in_space() const {
    return largest(*this, ErrorMeasure::parametric, distance_to_triangle);
}

double MeshUnderTest::error_on_screen(const Screen& screen, ErrorMeasure measure) const {
    const Mat4 clip_from_model = screen.clip_from_view * screen.view_from_model;
    const auto in_pixels = [&](const Vec4& clip) { return Vec3(Vec2(clip) / clip.w * screen.size / 2.0, 0); };
    return largest(*this, measure, [&](const Vec3& point, const Corners& triangle) {
        const Vec4 clip = clip_from_model * Vec4(point, 1);
        if (std::max({std::abs(clip.x), std::abs(clip.y), clip.z}) > clip.w || clip.z < 0) {
            return 0.0;
        }
        Corners seen{};
        for (std::size_t k = 0; k < 3; ++k) {
            // A corner behind the eye is drawn in, along the line from the point, to where it has a place on screen.
            const Vec4 corner = clip_from_model * Vec4(triangle[k], 1);
            seen[k] = in_pixels(
                corner.w > 1e-3 * clip.w ? corner : glm::mix(clip, corner, 0.999 * clip.w / (clip.w - corner.w)));
        }
        return distance_to_triangle(in_pixels(clip), seen);
    });
}

}  // namespace camber::samples
