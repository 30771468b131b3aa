#pragma once

#include <gtest/gtest.h>

#include <camber/geometry/patch_set.hpp>
#include <filesystem>
#include <random>

#include "rendering/require.hpp"

namespace camber::test {

using samples::require;

/// Seeded, and the same with every standard library.
class Random {
public:
    explicit Random(std::uint32_t seed) : engine_(seed) {}

    double between(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) * 0x1p-32; }
    std::size_t below(std::size_t count) { return engine_() % count; }
    Vec2 uv() { return {between(0, 1), between(0, 1)}; }
    Vec3 point() { return {between(-1, 1), between(-1, 1), between(-1, 1)}; }

private:
    std::mt19937 engine_;
};

/// A bumpy sheet over the unit square, with no singular point.
[[nodiscard]] Net bumpy_net(Degrees degrees, Random& random);
[[nodiscard]] Scene scene_of(Shape shape, Beta beta = {});
[[nodiscard]] Scene scene_of(const Net& net, Beta beta = {});
[[nodiscard]] PatchSet compile(const Scene& scene);
/// For tests that do not look at the pieces of multi-sided patches.
[[nodiscard]] PatchSet compile_roughly(const Scene& scene);

/// Reverses and transposes the nets at random, so that neighbours run their sides in every possible way.
[[nodiscard]] Patches scrambled(Patches shape, Random& random);
/// Closed, with neighbours of different degrees across their seams: the side u = 0 of each has degree `around`.
[[nodiscard]] Patches ring_of_mixed_degrees(Degree around);
/// Closed: eight patches, each with a side collapsed to a pole whose normal is along z.
[[nodiscard]] Patches ball();

[[nodiscard]] inline std::filesystem::path data_file(const char* name) {
    return std::filesystem::path(CAMBER_TEST_DATA_DIR) / name;
}
[[nodiscard]] Scene read_data(const char* name);

#define CAMBER_NEEDS_DATA()                                                    \
    if (!std::filesystem::exists(CAMBER_TEST_DATA_DIR)) {                      \
        GTEST_SKIP() << "CAMBER_TEST_DATA_DIR names no folder of real models"; \
    }

/// The text of a result's error, or a note that it has none.
template <class T>
[[nodiscard]] std::string error_of(const Result<T>& result) {
    return result ? "no error" : to_string(result.error());
}

/// The largest distance between corresponding points; infinite if the counts differ or a point is not finite.
[[nodiscard]] double largest_gap(std::span<const Vec3> a, std::span<const Vec3> b);

/// Keeps the worst of many errors, so that a test makes one assertion about them. NaN is the worst of all.
struct Worst {
    double value = 0;

    void add(double error) {
        value = std::isnan(error) ? std::numeric_limits<double>::infinity() : std::max(value, error);
    }
    void add(const Vec3& a, const Vec3& b) { add(glm::distance(a, b)); }
};

}  // namespace camber::test
