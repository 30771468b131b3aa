#include <camber/geometry/surface.hpp>

#include "geometry/failure.hpp"
#include "io/writers.hpp"

namespace camber::io {

void write_bpt(OutputFile& file, const Scene& scene) {
    const Surface surface(value_or_fail(PatchSet::build(scene)), scene.beta);
    const PatchSet& set = surface.set();
    if (set.curves().count > 0) {
        fail(".bpt cannot hold the curve \"{}\"; .json can",
             scene.objects[index(set.patch(*set.curves().begin()).object)].name);
    }
    if (set.patches().empty()) {
        fail("the scene has no patches");
    }
    file.print("{}\n", set.patches().size());
    for (const PatchId id : set.all()) {
        const Net net = surface.bezier_net(id);
        file.print("{} {}\n", net.degrees().u, net.degrees().v);
        for (const Vec3& point : net.points()) {
            file.print("{} {} {}\n", point.x, point.y, point.z);
        }
    }
}

}  // namespace camber::io
