// Three quads of header, three for each side, the ribbons and seams, the centre, and last the domain.
#include "vulkan/model/blend_packing.hpp"

#include <algorithm>
#include <bit>

#include "vulkan/device/owned.hpp"

namespace camber::vulkan {
namespace {

constexpr std::uint32_t no_side = ~0U;

Quad as_quad(const Float4& values) {
    return std::bit_cast<Quad>(values);
}

Degree common_degree(const CompiledPatch& patch) {
    return std::ranges::max_element(patch.blend.ribbons, {}, &WeightedRibbon<double>::degree)->degree;
}

class Packer {
public:
    Packer(const CompiledPatch& patch, const Placement& placement)
        : domain_(patch.domain.get()), quads_(3 + 3 * patch.sides.size()) {
        const BlendData<float> data = to_local(patch.blend, placement);
        for (std::size_t side = 0; side < patch.sides.size(); ++side) {
            const WeightedRibbon<float>& ribbon = data.ribbons[side];
            const DomainSide& place = domain_->sides[side];
            const PiecewiseCurve& seam = patch.boundaries[side];
            const auto bit = [](bool flag, unsigned shift) { return static_cast<std::size_t>(flag) << shift; };
            const Quad form{narrow(ribbon.cross_degree), narrow(ribbon.rows), narrow(ribbon.power),
                            narrow(ribbon.previous | ribbon.next << 8U | bit(place.periodic, 16) |
                                   bit(place.backward, 17) | bit(patch.sides[side].reversed, 18))};
            const Quad spans{narrow(ribbon.breaks.size() - 1), add_breaks(ribbon.breaks),
                             add_terms(ribbon, common_degree(patch)), place.edge_count()};
            const Quad curve{narrow(seam.degree), narrow(seam.span_count()), add_breaks(seam.breaks), end()};
            std::ranges::copy(std::array{form, spans, curve}, &quads_[3 + 3 * side]);
            for (const Vec3& point : seam.points) {
                quads_.push_back(as_quad({placement.to_local(point), 0}));
            }
        }
        quads_[0] = {narrow(patch.sides.size()), narrow(data.center.size()), end(),
                     narrow(data.center_degrees.u | data.center_degrees.v << 8U)};
        quads_[2] = as_quad({domain_->square_origin, domain_->square_size, data.center_scale});
        for (const auto& [x, y, z] : data.center) {
            quads_.push_back(as_quad({x, y, z, 0}));
        }
    }

    [[nodiscard]] std::size_t size_with_domain() const {
        return quads_.size() + domain_->nodes.size() + 2 * domain_->cells.size() +
               (domain_->parameters.empty() ? domain_->sides.size() : 2 * domain_->parameters.size()) +
               (domain_->bucket_starts.size() + domain_->bucket_cells.size() + 3) / 4;
    }

    std::vector<Quad> take_with_domain() {
        quads_.reserve(size_with_domain());
        const Quad places{add_nodes(), add_cells(), add_parameters(), add_buckets()};
        quads_[1] = places;
        return std::move(quads_);
    }

private:
    [[nodiscard]] std::uint32_t end() const { return narrow(quads_.size()); }

    /// Returns the place of the first, in words.
    std::uint32_t add_words(std::span<const std::uint32_t> words) {
        const std::uint32_t first = end();
        quads_.resize(first + (words.size() + 3) / 4);
        for (std::size_t k = 0; k < words.size(); ++k) {
            quads_[first + k / 4][k % 4] = words[k];
        }
        return 4 * first;
    }

    template <class Real>
    std::uint32_t add_breaks(const std::vector<Real>& breaks) {
        std::vector<std::uint32_t> words(breaks.size());
        std::ranges::transform(breaks, words.begin(),
                               [](Real t) { return std::bit_cast<std::uint32_t>(static_cast<float>(t)); });
        return add_words(words);
    }

    std::uint32_t add_terms(const WeightedRibbon<float>& ribbon, Degree degree) {
        const std::uint32_t first = end();
        for (std::size_t row = 0; row < ribbon.terms.size(); row += ribbon.degree + 1) {
            const std::size_t start = quads_.size();
            quads_.resize(start + 3 * (degree + 1));
            std::size_t part = 0;
            for (const auto member : {&Term<float>::first, &Term<float>::last, &Term<float>::rest}) {
                Spline curve{ribbon.degree, bezier_knots(ribbon.degree), {}};
                for (const Term<float>& term : std::span(ribbon.terms).subspan(row, ribbon.degree + 1)) {
                    curve.points.emplace_back(std::bit_cast<Float4>(term.*member));
                }
                const std::vector<Vec4> points = curve.bezier(0, 1, degree);
                for (std::size_t j = 0; j <= degree; ++j) {
                    quads_[start + 3 * j + part] = as_quad(points[j]);
                }
                ++part;
            }
        }
        return first;
    }

    std::uint32_t add_nodes() {
        const std::uint32_t first = end();
        for (std::size_t node = 0; node < domain_->nodes.size(); ++node) {
            const BoundaryPlace place = domain_->places[node].value_or(BoundaryPlace{no_side, 0});
            const Quad uv = as_quad({domain_->nodes[node], 0, 0});
            quads_.push_back({uv[0], uv[1], place.side, place.step});
        }
        return first;
    }

    std::uint32_t add_cells() {
        const std::uint32_t first = end();
        for (const Cell& cell : domain_->cells) {
            quads_.insert(quads_.end(), {{cell[0], cell[1], cell[2], 0}, {cell[3], cell[4], cell[5], 0}});
        }
        return first;
    }

    /// A regular polygon has the lines of its sides in their place. s is rounded so that adding whole turns is exact.
    std::uint32_t add_parameters() {
        const std::uint32_t first = end();
        for (const auto& [s, h] : domain_->parameters) {
            quads_.insert(quads_.end(), {as_quad({std::round(s.value * 0x1p21) * 0x1p-21, s.du, s.dv, 0}),
                                         as_quad({h.value, h.du, h.dv, 0})});
        }
        for (std::size_t side = 0; domain_->parameters.empty() && side < domain_->sides.size(); ++side) {
            quads_.push_back(as_quad({polygon_side(side, domain_->sides.size()), 0}));
        }
        return first;
    }

    std::uint32_t add_buckets() {
        std::vector<std::uint32_t> words = domain_->bucket_starts;
        std::ranges::transform(domain_->bucket_cells, std::back_inserter(words),
                               [](CellId cell) { return static_cast<std::uint32_t>(cell); });
        return add_words(words);
    }

    const Domain* domain_;
    std::vector<Quad> quads_;
};

}  // namespace

NetKind blend_evaluator(const CompiledPatch& patch) {
    return {{common_degree(patch), 1},
            patch.domain->parameters.empty() ? NetType::classic_cell : NetType::curved_cell,
            NetRule::cell};
}

std::size_t blend_size(const CompiledPatch& patch) {
    return Packer(patch, {}).size_with_domain();
}

std::vector<Quad> pack_blend(const CompiledPatch& patch, const Placement& placement) {
    return Packer(patch, placement).take_with_domain();
}

}  // namespace camber::vulkan
