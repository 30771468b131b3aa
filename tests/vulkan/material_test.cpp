// What a host adds to a draw: its material with its own descriptor set, and the encoding of its target.
#include <camber/cpu/tessellate.hpp>
#include <camber/glsl/compile.hpp>

#include "tests/support/gpu_test.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/shading_reference.hpp"
#include "tests/vulkan/material_set.hpp"

namespace camber::test {
namespace {

class HostDraw : public EachBackend {
protected:
    static Scene rational_sheet() {
        Random random(7);
        Net net = bumpy_net({2, 2}, random);
        net.set_weights({1, 0.7, 1, 1.3, 0.6, 0.8, 1, 1.2, 1});
        return scene_of(net);
    }

    Image draw(const vulkan::Target& target, VkDescriptorSet material_set = VK_NULL_HANDLE) {
        renderer.begin_frame({});
        require(gpu.run([&](VkCommandBuffer commands) {
            const vulkan::Prepared prepared = require(renderer.prepare(commands, model, request));
            canvas.begin(commands, {1, 0, 1});
            Result<void> drawn = renderer.draw(commands, prepared, target, material_set);
            vkCmdEndRenderPass(commands);
            return drawn;
        }));
        return require(canvas.read(gpu));
    }

    template <class Expected>
    [[nodiscard]] double largest_error(const Image& picture, const Expected& expected) const {
        const std::vector<SeenPixel> pixels = seen_pixels(surface, request.view);
        Worst worst{pixels.size() < 50 ? 255.0 : 0.0};
        for (const SeenPixel& pixel : pixels) {
            worst.add(color_error(picture.at(pixel.x, pixel.y), expected(pixel)));
        }
        return worst.value;
    }

    Surface surface{compile(rational_sheet()), {0.2, 0.1}};
    PatchMesh mesh = cpu::tessellate(surface, require(Layout::create(surface.set(), {Level{48}})));
    headless::Canvas canvas = require(headless::Canvas::create(gpu, {{128, 128}, VK_SAMPLE_COUNT_1_BIT}));
    MaterialSet tint{gpu, {0.9F, 0.5F, 0.25F, 1}};
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    vulkan::ModelId model = require(renderer.add_model(surface.set()));
    vulkan::Request request{.beta = surface.beta(),
                            .sampling = {Level{48}},
                            .backend = GetParam(),
                            .view = canvas.view(fit({.eye = {0, 0, 3}, .up = {0, 1, 0}}, surface.set().points(), 1),
                                                surface.set().bounds()),
                            .cpu_mesh = &mesh};
};

TEST_P(HostDraw, AMaterialReadsItsOwnSetAndEachWayOfEvaluatingTheSurface) {
    const vulkan::Spirv code = require(glsl::compile_material(R"(#version 450
        #include "camber/material.glsl"
        layout(set = 1, binding = 0) uniform Host { vec4 tint; };
        layout(location = 0) out vec4 color;
        void main() {
            ExactPoint point = exact_point();
            NetShape net = net_shape(point.record);
            vec2 u = parameter(surface_uv.x), v = parameter(surface_uv.y);
            bool agree = distance(position_at(net, u, v), surface_position) < 1e-3 && distance(normal_at(net, u, v), point.normal) < 1e-4;
            color = agree ? tint * vec4(0.5 + 0.5 * facing(point.normal), 1.0) : vec4(0.0);
        })",
                                                              "tinted.frag"));
    request.material = require(renderer.add_material({code, tint.layout()}));
    const auto tinted = [](const SeenPixel& pixel) {
        return to_srgb(Vec3(0.9, 0.5, 0.25) * (1.0 + pixel.point.normal) / 2.0);
    };
    EXPECT_LE(largest_error(draw(canvas.target(), tint.set()), tinted), 1.5);
}

// The sheet is z = 0.3 x y over the unit square, whose ribbons make that square its domain.
TEST_P(HostDraw, OnAMultiSidedPatchAMaterialWorksInTheCoordinatesOfTheDomain) {
    Net level_net;
    for (std::size_t k = 0; k < 16; ++k) {
        level_net.points()[k] = Vec3(k >> 2U, k & 3U, 0) / 3.0;
    }
    Net bent_net = level_net;
    std::ranges::for_each(bent_net.points(), [](Vec3& p) { p.z = 0.3 * p.x * p.y; });
    const PatchSet square = compile(scene_of(ribbons_of(level_net, 2)));
    const PatchSet set =
        require(PatchSet::build(scene_of(ribbons_of(bent_net, 2)), {.previous = &square, .keep_domains = true}));
    mesh = cpu::tessellate(Surface(set, {}), require(Layout::create(set, request.sampling)));
    require(renderer.update_model(model, set));
    request.material = require(renderer.add_material({require(glsl::compile_material(R"(#version 450
        #include "camber/material.glsl"
        layout(location = 0) out vec4 color;
        void main() {
            ExactPoint p = exact_point();
            vec2 uv = surface_uv, other = uv.yx * vec2(0.9, 0.7);
            Blend there = blend_at(locate(other));
            float miss = distance(surface_position.xy, uv) + distance(p.d.u, vec3(1, 0, 0.3 * uv.y)) +
                         distance(p.d.v, vec3(0, 1, 0.3 * uv.x)) + distance(p.d.uv, vec3(0, 0, 0.3)) + length(p.d.uu) +
                         abs(p.weight - 1.0) + distance(there.position, vec3(other, 0.3 * other.x * other.y)) +
                         distance(blend_normal(there), normalize(vec3(-0.3 * other.yx, 1)));
            color = is_multi_sided && surface_patch == 0u && miss < 5e-3 ? vec4(0, 1, 0, 1) : vec4(0, 0, 0, 1);
        })",
                                                                                     "domain.frag"))}));
    const Image picture = draw(canvas.target());
    EXPECT_GT(std::ranges::count(picture.pixels, Pixel{0, 255, 0, 255}), 4000);
    EXPECT_EQ(std::ranges::count(picture.pixels, Pixel{0, 0, 0, 255}), 0);
}

// The canvas encodes too, so the pixels are encoded twice.
TEST_P(HostDraw, TheShadersEncodeSrgbIfTheTargetAsks) {
    vulkan::Target target = canvas.target();
    target.encode_srgb = true;
    for (const vulkan::Shading shading : {vulkan::Shading::lit, vulkan::Shading::normals}) {
        request.style.shading = shading;
        const auto encoded = [&](const SeenPixel& pixel) {
            return to_srgb(expected_color(surface.set(), pixel, request).value());
        };
        EXPECT_LE(largest_error(draw(target), encoded), 1.5);
    }
}

CAMBER_FOR_EACH_BACKEND(HostDraw);

}  // namespace
}  // namespace camber::test
