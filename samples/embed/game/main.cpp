// A crowd of skinned cages walks through displaced hills, in a deferred renderer with shadows. Each argument is a PNG
// file to write, and they are a tenth of a second apart.
#include <algorithm>
#include <camber/cages/set_up.hpp>
#include <camber/glsl/compile.hpp>
#include <camber/vulkan/renderer.hpp>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/packing.hpp>

#include "passes.hpp"

namespace {

namespace vk = camber::vulkan;
using camber::Vec3;

constexpr const char* g_buffer_source = R"glsl(
#version 450
#define CAMBER_PUSH_CONSTANTS vec4 placement;
#include "camber/prefixed_material.glsl"
layout(location = 0) out vec4 outputs[3];

void main() {
    vec3 position = placement.xyz + placement.w * camber_surface_position;
    vec3 normal = normalize(camber_surface_normal);
    vec4 paint = unpackUnorm4x8(camber_instance_data().x);
    vec3 grass = mix(vec3(0.2, 0.3, 0.05), vec3(0.08, 0.2, 0.05), smoothstep(0.0, 2.0, position.z));
    vec3 land = mix(vec3(0.25, 0.2, 0.16), grass, smoothstep(0.7, 0.9, normal.z));
    outputs = vec4[](paint.a > 0.0 ? paint : vec4(land, 1.0), vec4(normal, 0.0), vec4(position, 1.0));
}
)glsl";

constexpr const char* hills_source = R"glsl(
precise float camber_height(vec3 position, vec2 uv) {
    precise vec2 p = frame.height_parameters.x * position.xy;
    precise float ridges = 0.5 + 0.3 * sin(0.3 * p.x + 2.0 * sin(0.2 * p.y)) + 0.15 * sin(0.5 * p.y + sin(0.7 * p.x));
    precise float ripples = 0.006 * (1.0 + sin(2.0 * p.x + sin(1.3 * p.y)) * sin(2.0 * p.y));
    precise float height = ridges * smoothstep(80.0, 700.0, p.x * p.x + p.y * p.y) + ripples;
    return height;
}
)glsl";

constexpr std::size_t crowd_size = 24;
constexpr camber::Camera camera{{-3, -14, 4.2}, {0, 0, 1.3}, {0, 0, 1}, 42};
constexpr Vec3 toward_sun{0.6, -0.48, 0.64};

VkViewport viewport_of(VkExtent2D extent) {
    return {0, 0, static_cast<float>(extent.width), static_cast<float>(extent.height), 0, 1};
}

/// They walk in two rings, and a wave of tension runs through them.
vk::Instance creature_at(std::size_t number, double time) {
    const auto k = static_cast<double>(number);
    const double angle = glm::two_pi<double>() * k / crowd_size - 0.15 * time;
    const camber::Mat4 place =
        glm::translate(glm::rotate(camber::Mat4(1), angle, {0, 0, 1}), {number % 2 == 0 ? 5.5 : 3.4, 0, 0});
    const double beta = 6 * std::pow(0.5 + 0.5 * std::sin(0.9 * k + time), 4);
    const camber::Float3 paint(0.42 + 0.4 * glm::cos(1.1 * k + Vec3(0, 2.1, 4.2)));
    return {place, {beta, beta}, {glm::packUnorm4x8(glm::vec4(paint, 0.3F))}};
}

class Game {
public:
    explicit Game(Host& host)
        : host_(&host),
          renderer_(must(vk::Renderer::create(
              {vkGetInstanceProcAddr, host.instance, host.physical_device, host.device, host.features}))),
          passes_(host, skin_vertices(creature_set_), crowd_size) {}

    void record(vk::FrameIndex frame, double time) {
        renderer_.begin_frame(frame);
        const std::array seen{prepare_crowd(time), prepare_ground()};
        std::array<vk::Prepared, 2> from_sun{};
        std::ranges::transform(seen, from_sun.begin(), [&](vk::Prepared prepared) {
            return must(renderer_.prepare_view(host_->commands, prepared, sun_));
        });
        passes_.begin_shadows();
        for (const vk::Prepared prepared : from_sun) {
            must(renderer_.draw(host_->commands, prepared,
                                {.depth_format = Host::depth_format, .reversed_depth = true, .depth_bias = {-2, -2}}));
        }
        passes_.begin_g_buffer();
        std::ranges::for_each(seen, [&](vk::Prepared prepared) { fill_g_buffer(prepared); });
        passes_.light();
    }

private:
    static std::vector<SkinVertex> skin_vertices(const camber::PatchSet& set) {
        std::vector<SkinVertex> vertices;
        std::ranges::transform(camber::pose_points(set), std::back_inserter(vertices), bind_to_skeleton);
        return vertices;
    }

    vk::Prepared prepare_crowd(double time) {
        std::array<vk::Instance, crowd_size> crowd{};
        std::array<Skeleton, crowd_size> skeletons{};
        for (std::size_t k = 0; k < crowd_size; ++k) {
            crowd[k] = creature_at(k, time);
            skeletons[k] = walking(5 * time + 1.7 * static_cast<double>(k));
        }
        const Passes::World world{sun_.clip_from_view * sun_.view_from_model, {toward_sun, 0}, {camera.eye, 1}};
        const vk::Pose pose{.buffer = passes_.skin(world, skeletons), .stride = sizeof(camber::Float4)};
        const vk::Request request{.view = view_, .culling = vk::Culling::none, .instances = crowd, .pose = pose};
        return must(renderer_.prepare(host_->commands, creature_, request));
    }

    vk::Prepared prepare_ground() {
        const vk::Request request{.sampling = {camber::PixelError{4}},
                                  .view = view_,
                                  .displacement = camber::Displacement{.distance = 7, .wavelength = 8},
                                  .height_function = hills_,
                                  .height_parameters = {static_cast<float>(ground_set_.placement().scale)}};
        return must(renderer_.prepare(host_->commands, ground_, request));
    }

    void fill_g_buffer(vk::Prepared prepared) {
        const vk::Target target{.color_format = Passes::formats[0],
                                .depth_format = Host::depth_format,
                                .reversed_depth = true,
                                .more_color_formats = {Passes::formats[1], Passes::formats[2]}};
        const camber::Placement placement = renderer_.placement(prepared);
        const camber::Float4 constants(placement.origin, placement.scale);
        must(renderer_.draw_with(host_->commands, prepared, target,
                                 {.material = material_, .push_constants = std::as_bytes(std::span(&constants, 1))}));
    }

    Host* host_;
    camber::PatchSet creature_set_ = must(camber::PatchSet::build(
        {{{"creature", camber::Patches{.cage = creature_cage()}}}}, {.set_up_cage = camber::cages::set_up}));
    camber::PatchSet ground_set_ = must(camber::PatchSet::build({{{"ground", flat_ground(48)}}}));
    vk::Renderer renderer_;
    Passes passes_;
    vk::ModelId creature_ = must(renderer_.add_model(creature_set_));
    vk::ModelId ground_ = must(renderer_.add_model(ground_set_));
    vk::MaterialId material_ = must(renderer_.add_material(
        {.fragment_spirv = must(camber::glsl::compile_material(g_buffer_source, "g_buffer.frag")),
         .push_constant_bytes = 16}));
    vk::HeightFunctionId hills_ =
        must(renderer_.add_height_function(must(camber::glsl::compile_height_function(hills_source, "hills.glsl"))));
    vk::View view_{view_matrix(camera),
                   glm::scale(camber::Mat4(1), {1, -1, 1}) *
                       glm::perspectiveRH_ZO(glm::radians(camera.fov_degrees), 4.0 / 3, 100.0, 2.0),
                   viewport_of(Passes::extent)};
    vk::View sun_{view_matrix(camber::Camera{toward_sun}), glm::orthoRH_ZO(-20.0, 20.0, -20.0, 20.0, 50.0, -50.0),
                  viewport_of(Passes::shadow_extent)};
};

}  // namespace

int main(int argc, char** argv) {
    const std::span files = std::span(argv, static_cast<std::size_t>(argc)).subspan(1);
    if (files.empty()) {
        must<void>(tl::unexpected(camber::Error{"give a PNG file to write for each frame"}));
    }
    Host host;
    Game game(host);
    for (std::size_t frame = 0; frame < files.size(); ++frame) {
        game.record(vk::FrameIndex{frame}, 0.1 * static_cast<double>(frame));
        host.finish(files[frame]);
    }
}
