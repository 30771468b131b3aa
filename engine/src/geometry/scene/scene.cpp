#include <algorithm>
#include <camber/geometry/scene.hpp>
#include <utility>

namespace camber {

namespace {

/// The `tension` of a shape, as const as the shape.
template <class Pointer, class AnyShape>
Pointer find_tension(AnyShape& shape) {
    if (auto* grid = std::get_if<InterpolatedGrid>(&shape)) {
        return &grid->tension;
    }
    auto* curve = std::get_if<InterpolatedCurve>(&shape);
    return curve ? &curve->tension : nullptr;
}

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

template <class Value>
std::optional<Value> entry(const std::vector<std::optional<Value>>& betas, std::size_t piece) {
    return betas.empty() ? std::nullopt : betas[piece];
}

}  // namespace

bool is_curve(const Object& object) {
    return std::holds_alternative<Curves>(object.shape) || std::holds_alternative<InterpolatedCurve>(object.shape);
}

const Net* net_of(const Object& object, std::size_t piece) {
    if (const auto* shape = std::get_if<BsPatches>(&object.shape)) {
        return &shape->patches[piece].net();
    }
    const auto* shape = std::get_if<Patches>(&object.shape);
    return shape ? &shape->patches[piece].net : nullptr;
}

Beta beta_of(const Scene& scene, ObjectId object, std::size_t piece) {
    const Object& owner = scene.objects[index(object)];
    return piece_beta(owner, piece).value_or(owner.beta.value_or(scene.beta));
}

std::optional<Beta> piece_beta(const Object& object, std::size_t piece) {
    return std::visit(
        Overloaded{[&](const Patches& shape) { return shape.patches[piece].beta; },
                   [&](const BsPatches& shape) { return shape.patches[piece].beta; },
                   [](const MultiSidedPatch&) { return std::optional(Beta{}); },
                   [&](const InterpolatedGrid& shape) { return entry(shape.patch_betas, piece); },
                   [&](const Curves& shape) { return along_u(shape.segments[piece].beta); },
                   [&](const InterpolatedCurve& shape) { return along_u(entry(shape.segment_betas, piece)); }},
        object.shape);
}

void set_piece_beta(Object& object, std::size_t piece, std::optional<Beta> beta) {
    const std::optional<double> u = beta ? std::optional(beta->u) : std::nullopt;
    std::visit(Overloaded{[&](Patches& shape) { shape.patches[piece].beta = beta; },
                          [&](BsPatches& shape) { shape.patches[piece].beta = beta; }, [](MultiSidedPatch&) {},
                          [&](InterpolatedGrid& shape) {
                              shape.patch_betas.resize(shape.grid.cell_rows() * shape.grid.cell_columns());
                              shape.patch_betas[piece] = beta;
                          },
                          [&](Curves& shape) { shape.segments[piece].beta = u; },
                          [&](InterpolatedCurve& shape) {
                              auto& betas = shape.segment_betas;
                              betas.resize(shape.points.size() - (shape.closed ? 0 : 1));
                              if (shape.tension == Tension::smooth && betas[piece].has_value() != u.has_value()) {
                                  std::ranges::fill(betas, u);
                              }
                              betas[piece] = u;
                          }},
               object.shape);
}

const Tension* tension_of(const Object& object) {
    return find_tension<const Tension*>(object.shape);
}

std::size_t set_tension(Scene& scene, Tension tension) {
    std::size_t count = 0;
    for (Object& object : scene.objects) {
        if (auto* mode = find_tension<Tension*>(object.shape)) {
            *mode = tension;
            ++count;
        }
    }
    return count;
}

void merge(Scene& scene, Scene other) {
    for (Object& object : other.objects) {
        if (!object.beta && other.beta != scene.beta && other.beta != Beta{}) {
            object.beta = other.beta;
        }
        scene.objects.push_back(std::move(object));
    }
}

}  // namespace camber
