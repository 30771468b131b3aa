#include <gmock/gmock.h>

#include "tests/support/gpu_test.hpp"
#include "tests/support/pictures.hpp"

namespace camber::test {
namespace {

using Headless = GpuTest;

TEST_F(Headless, EveryDeviceIsTriedAndEachObjectionIsReported) {
    const std::vector<headless::DeviceInfo> devices = require(headless::list_devices());
    const auto objection = [](VkInstance, VkPhysicalDevice, std::uint32_t) {
        return std::optional<std::string>("is asleep");
    };
    const std::string error = error_of(headless::Gpu::create({.objection = objection}));
    for (const headless::DeviceInfo& device : devices) {
        EXPECT_THAT(error, testing::HasSubstr(device.name + " is asleep"));
    }

    VkPhysicalDevice first = VK_NULL_HANDLE;
    const auto not_the_first = [&](VkInstance instance, VkPhysicalDevice device, std::uint32_t family) {
        first = first ? first : device;
        return device == first ? objection(instance, device, family) : std::nullopt;
    };
    const Result<headless::Gpu> next = headless::Gpu::create({.objection = not_the_first});
    EXPECT_EQ(next.has_value(), devices.size() > 1);
    EXPECT_TRUE(!next || next->handles().physical_device != first);
}

TEST_F(Headless, FramesInFlightAreReportedInOrderAndEndAsASingleFrameWould) {
    const PatchSet set = compile(scene_of(ball()));
    const headless::Canvas canvas = require(headless::Canvas::create(gpu, {{160, 120}}));
    vulkan::Request request{.backend = Backend::compute,
                            .view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 1), set.bounds())};
    headless::Studio studio =
        require(headless::Studio::create(gpu, set, {.frames_in_flight = 3}, headless::Pacing::in_flight));
    std::vector<std::uint64_t> expected;
    for (std::uint32_t level = 1; level <= 12; ++level) {
        request.beta = {1.0 / level, 0};
        request.sampling = {Level{level}};
        require(studio.submit(request, canvas));
        expected.push_back(std::uint64_t{8} * 2 * level * level);
    }
    const Image last = require(canvas.read(gpu));
    std::vector<std::uint64_t> reported;
    for (const headless::FrameReport& report : require(studio.take_reports())) {
        reported.push_back(report.tally.triangles);
    }
    EXPECT_EQ(reported, expected);
    EXPECT_THAT(require(studio.take_reports()), testing::IsEmpty());
    require(require(headless::Studio::create(gpu, set)).render(request, canvas));
    EXPECT_EQ(share_that_differs(last, require(canvas.read(gpu)), 0), 0);
}

}  // namespace
}  // namespace camber::test
