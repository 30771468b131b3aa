#include "cpu/basis_table.hpp"

#include <algorithm>

#include "geometry/internal/bernstein.hpp"

namespace camber::cpu {

BasisTable::BasisTable(std::vector<double> centred) : parameters_(std::move(centred)), centred_(stride()) {
    for (std::size_t sample = 0; sample < stride(); ++sample) {
        centred_[sample] = static_cast<float>(parameters_[std::min(sample, size() - 1)]);
    }
}

template <std::floating_point Real>
std::span<const Real> BasisTable::values(Degree degree) {
    auto& table = std::get<std::vector<Real>>(values_[degree]);
    if (table.empty()) {
        table.resize((degree + 1) * stride());
        for (std::size_t sample = 0; sample < stride(); ++sample) {
            const double centred = parameters_[std::min(sample, size() - 1)];
            const Weights weights = bernstein(degree, 0.5 - std::abs(centred));
            for (std::size_t k = 0; k <= degree; ++k) {
                table[k * stride() + sample] = static_cast<Real>(weights[centred > 0 ? degree - k : k]);
            }
        }
    }
    return table;
}

template std::span<const float> BasisTable::values(Degree);
template std::span<const double> BasisTable::values(Degree);

}  // namespace camber::cpu
