#include "io/patches/named_nets.hpp"

#include <algorithm>
#include <camber/geometry/surface.hpp>
#include <set>

#include "base/failure.hpp"

namespace camber::io {
namespace {

/// One line without anything that a reader gives a meaning, and unlike the names before it.
std::string plain_name(std::string name, std::set<std::string>& taken) {
    std::ranges::replace_if(
        name, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '#' || c == '\\' || c == '\x7F'; }, '_');
    name.erase(name.find_last_not_of(' ') + 1);
    name.erase(0, name.find_first_not_of(' '));
    std::string unique = name.empty() ? "unnamed" : name;
    for (std::size_t k = 2; !taken.insert(unique).second; ++k) {
        unique = fmt::format("{}_{}", name, k);
    }
    return unique;
}

}  // namespace

std::vector<NamedNets> groups_of(const Scene& scene, const char* format, HoldsCurves curves) {
    for (const Object& object : scene.objects) {
        if (cage_of(object)) {
            fail("{} cannot hold the cage \"{}\"; .json can, or convert it to pieces first", format, object.name);
        }
        if ((is_curve(object) && curves == HoldsCurves::no) || std::holds_alternative<MultiSidedPatch>(object.shape)) {
            fail("{} cannot hold the {} \"{}\"; .json can", format, is_curve(object) ? "curve" : "multi-sided patch",
                 object.name);
        }
    }
    const Surface surface(value_or_fail(PatchSet::build(scene)), scene.beta);
    const PatchSet& set = surface.set();
    if (set.points().empty()) {
        fail("the scene has no patches");
    }
    const bool slack =
        std::ranges::all_of(set.patches(), [&](const Patch& patch) { return patch.beta(scene.beta) == Beta{}; });
    std::vector<NamedNets> groups;
    std::set<std::string> taken;
    for (const Object& object : scene.objects) {
        const PatchRange range = set.parts()[groups.size()].patches;
        NamedNets& group = groups.emplace_back(NamedNets{plain_name(object.name, taken), object.color});
        for (const PatchId id : range) {
            const Net* own = slack ? net_of(object, group.nets.size()) : nullptr;
            group.nets.push_back(own ? *own : surface.bezier_net(id));
        }
    }
    return groups;
}

}  // namespace camber::io
