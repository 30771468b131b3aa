// .bpt, .bv and free-form OBJ. None holds beta, so they get the Bezier-equivalent nets.
#include <algorithm>
#include <cmath>

#include "base/failure.hpp"
#include "io/patches/bv_format.hpp"
#include "io/patches/named_nets.hpp"
#include "io/writers.hpp"

namespace camber::io {
namespace {

/// The product from which division gives x back, if there is one.
double times_weight(double x, double weight) {
    const double product = x * weight;
    for (const double near : {product, std::nextafter(product, HUGE_VAL), std::nextafter(product, -HUGE_VAL)}) {
        if (near / weight == x) {
            return near;
        }
    }
    return product;
}

void write_points(OutputFile& file, const Net& net) {
    file.print("{} {}\n", net.degrees().u, net.degrees().v);
    for (std::size_t k = 0; k < net.points().size(); ++k) {
        const Vec3& p = net.points()[k];
        if (const double w = NetView(net).weight(k); net.is_rational()) {
            file.print("{} {} {} {}\n", times_weight(p.x, w), times_weight(p.y, w), times_weight(p.z, w), w);
        } else {
            file.print("{} {} {}\n", p.x, p.y, p.z);
        }
    }
}

void write_surface(OutputFile& file, const Net& net, std::size_t& vertex_count) {
    const auto [n, m] = net.degrees();
    for (std::size_t k = 0; k < net.points().size(); ++k) {
        const std::size_t at = net.degrees().at(k % (n + 1), k / (n + 1));
        const Vec3& p = net.points()[at];
        file.print("v {} {} {}{}\n", p.x, p.y, p.z, net.is_rational() ? fmt::format(" {}", net.weights()[at]) : "");
    }
    file.print("cstype {}bezier\ndeg {}{}", net.is_rational() ? "rat " : "", n,
               m > 0 ? fmt::format(" {}\nsurf 0 1 0 1", m) : "\ncurv 0 1");
    for (std::size_t k = 0; k < net.points().size(); ++k) {
        file.print(" {}", ++vertex_count);
    }
    file.print("\nparm u 0 1\n{}end\n", m > 0 ? "parm v 0 1\n" : "");
}

}  // namespace

void write_bpt(OutputFile& file, const Scene& scene) {
    const std::vector<NamedNets> groups = groups_of(scene, ".bpt");
    std::size_t count = 0;
    for (const NamedNets& group : groups) {
        if (std::ranges::any_of(group.nets, &Net::is_rational)) {
            fail(".bpt cannot hold the rational patches of \"{}\"; .bv, .obj and .json can", group.name);
        }
        count += group.nets.size();
    }
    file.print("{}\n", count);
    for (const NamedNets& group : groups) {
        std::ranges::for_each(group.nets, [&](const Net& net) { write_points(file, net); });
    }
}

void write_bv(OutputFile& file, const Scene& scene) {
    for (const NamedNets& group : groups_of(scene, ".bv")) {
        const auto distance = [&](Color c) {
            return std::hypot(c.red - group.color.red, c.green - group.color.green, c.blue - group.color.blue);
        };
        file.print("group {} {}\n", std::ranges::min_element(bv_palette, {}, distance) - bv_palette.begin(),
                   group.name);
        for (const Net& net : group.nets) {
            file.print("{}\n", net.is_rational() ? 8 : 5);
            write_points(file, net);
        }
    }
}

void write_free_form_obj(OutputFile& file, const Scene& scene) {
    std::size_t vertex_count = 0;
    for (const NamedNets& group : groups_of(scene, ".obj", HoldsCurves::yes)) {
        file.print("o {}\n", group.name);
        std::ranges::for_each(group.nets, [&](const Net& net) { write_surface(file, net, vertex_count); });
    }
}

}  // namespace camber::io
