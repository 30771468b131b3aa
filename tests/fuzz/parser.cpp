// A libFuzzer target for one reader. Its seeds and the name of the input steer the search to that reader.
#include <camber/cages/set_up.hpp>
#include <camber/io/read.hpp>
#include <camber/io/samples.hpp>
#include <cstdint>

#ifndef CAMBER_FUZZED_FORMAT
#define CAMBER_FUZZED_FORMAT "bpt"
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace camber;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    if (std::string_view(CAMBER_FUZZED_FORMAT) == "samples") {
        static const Result<PatchSet> set = PatchSet::build({{{"one", Patches{{{Net()}}}}}});
        static_cast<void>(io::parse_samples(bytes, "input", *set));
    } else if (const Result<io::LoadedScene> loaded = io::parse_scene(bytes, "input." CAMBER_FUZZED_FORMAT)) {
        static_cast<void>(PatchSet::build(loaded->scene, {.set_up_cage = cages::set_up}));
    }
    return 0;
}
