#include "rendering/ground.hpp"

#include <algorithm>
#include <camber/cpu/tessellate.hpp>

#include "rendering/require.hpp"

namespace camber::samples {
namespace {

constexpr auto ground_code = std::to_array<std::uint32_t>({
#include "ground.frag.inc"
});

constexpr std::uint32_t ground_level = 64;
constexpr std::size_t ground_side = ground_level + 1;

/// By vertex of the ground.
using Field = std::vector<double>;

/// Each round spreads every value to its neighbours.
void blur(Field& field, int rounds) {
    for (int pass = 0; pass < 2 * rounds; ++pass) {
        const std::size_t step = pass % 2 == 0 ? 1 : ground_side;
        const Field old = field;
        for (std::size_t k = step; k + step < field.size(); ++k) {
            field[k] = (old[k - step] + old[k] + old[k + step]) / 3;
        }
    }
}

/// Light comes from the whole sky, so the higher a layer of the model, the wider and fainter its shadow. `frame` takes
/// points to cells of the mesh, and to heights in those.
Field shadow_of(std::span<const std::pair<SurfacePoint, double>> points, const Mat4& frame) {
    constexpr std::array<std::tuple<double, int, double>, 3> layers{{{1.5, 1, 0.6}, {5, 4, 0.5}, {HUGE_VAL, 14, 0.4}}};
    Field light(ground_side * ground_side, 1);
    for (const auto& [top, rounds, strength] : layers) {
        Field cover(light.size());
        for (const auto& [point, area] : points) {
            const Vec3 place = frame * Vec4(point.position, 1);
            const Vec3 normal = frame * Vec4(point.normal, 0);
            const glm::uvec2 cell(glm::clamp(glm::round(Vec2(place)), 0.0, double{ground_level}));
            cover[cell.x * ground_side + cell.y] += place.z < top ? area * std::abs(normal.z) * glm::length(normal) : 0;
        }
        blur(cover, 1);
        std::ranges::for_each(cover, [](double& value) { value = std::min(value, 1.0); });
        blur(cover, rounds);
        for (std::size_t k = 0; k < light.size(); ++k) {
            light[k] *= 1 - strength * cover[k];
        }
    }
    std::ranges::for_each(light, [](double& value) { value = 1 - value; });
    return light;
}

}  // namespace

double grid_step(const Box& bounds) {
    const double wanted = (bounds.diagonal() > 0 ? bounds.diagonal() : 4) / 7;
    const double power = std::pow(10, std::floor(std::log10(wanted)));
    return power * (wanted >= 5 * power ? 5 : std::min(std::floor(wanted / power), 2.0));
}

void Ground::build(const Model& model, Axis axis, bool has_shadow, Color background) {
    const Box box = model.set.bounds().diagonal() > 0 ? model.set.bounds() : Box{Vec3(-1.2), Vec3(1.2)};
    const Vec3 up = direction_of(axis);
    const glm::dmat3 axes({up.z, up.x, up.y}, {up.y, up.z, up.x}, up);
    const auto points = has_shadow ? scatter(Surface(model.set, model.scene.beta), 4000)
                                   : std::vector<std::pair<SurfacePoint, double>>{};
    double height = glm::dot(points.empty() ? box.min : box.max, up);
    std::ranges::for_each(points,
                          [&](const auto& one) { height = std::min(height, glm::dot(one.first.position, up)); });
    const double step = grid_step(box);
    const double width = 2 * step * std::ceil(1.1 * box.diagonal() / step);
    const Vec3 corner(step * glm::round(Vec2(box.center() * axes) / step) - width / 2, height);

    Polygon corners;
    for (const Vec2 uv : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 0), Vec2(1, 1)}) {
        corners.push_back(axes * (corner + Vec3(width * uv, 0)));
    }
    set_ = compile({{{"ground", Patches{{{Net(NetView{{1, 1}, corners})}}}, background}}}).set;
    mesh_ = cpu::tessellate(Surface(*set_, {}), require(Layout::create(*set_, {Level{ground_level}})));
    Mat4 frame(glm::transpose(axes) * (ground_level / width));
    frame[3] = Vec4(-corner * (ground_level / width), 1);
    const Field shadow = shadow_of(points, frame);
    for (std::size_t k = 0; k < mesh_.normals.size(); ++k) {
        const Vec2 uv(mesh_.coordinates[k].uv);
        const glm::uvec2 cell(glm::round(uv * double{ground_level}));
        mesh_.normals[k] =
            Vec3(glm::mod(Vec2(corner) / step, 5.0) + uv * width / step, shadow[cell.x * ground_side + cell.y]);
    }
}

void Ground::lay(headless::Studio& studio, const Model& model, const Look& look, const headless::Canvas& canvas) {
    studio.set_backdrop({});
    if (!look.ground) {
        return;
    }
    const Vec3 sight = glm::abs(glm::normalize(look.camera.eye - look.camera.target));
    const bool is_flat_drawing = model.set.all().count == 0 && model.set.bounds().min.z == model.set.bounds().max.z;
    Axis axis = is_flat_drawing ? Axis::z : model.scene.up;
    bool is_upright = is_flat_drawing;
    for (const Axis other : {Axis::x, Axis::y, Axis::z}) {
        if (look.camera.orthographic && glm::dot(sight, direction_of(other)) > 1 - 1e-9) {
            axis = other;
            is_upright = true;
        }
    }
    vulkan::Renderer& renderer = studio.renderer();
    if (const Inputs inputs(model.set, model.scene.beta, axis, is_upright, look.background); made_from_ != inputs) {
        build(model, axis, !is_upright, look.background);
        if (!id_) {
            material_ = require(renderer.add_material({ground_code}));
            id_ = require(renderer.add_model(*set_));
        }
        require(renderer.update_model(*id_, *set_));
        made_from_ = inputs;
    }
    if (is_upright || glm::dot(look.camera.eye - set_->bounds().min, direction_of(axis)) > 0) {
        const vulkan::Request request{.sampling = {Level{ground_level}},
                                      .backend = vulkan::Backend::cpu,
                                      .view = canvas.view(look.camera, set_->bounds()),
                                      .material = material_,
                                      .cpu_mesh = &mesh_};
        studio.set_backdrop(
            [&renderer, request, id = *id_](VkCommandBuffer commands) -> std::optional<vulkan::Prepared> {
                const Result<vulkan::Prepared> prepared = renderer.prepare(commands, id, request);
                return prepared ? std::optional(*prepared) : std::nullopt;
            });
    }
}

}  // namespace camber::samples
