#include "geometry/internal/bernstein.hpp"

#include <utility>

namespace camber {

void multiply_by_linear(Weights& polynomial, Degree degree, double at_0, double at_1) {
    const auto n = static_cast<double>(degree + 1);
    for (std::size_t i = degree + 1; i > 0; --i) {
        const auto share = static_cast<double>(i) / n;
        polynomial[i] = (1 - share) * at_0 * polynomial[i] + share * at_1 * polynomial[i - 1];
    }
    polynomial[0] *= at_0;
}

Weights bernstein(Degree degree, double t, std::size_t order) {
    Weights b{};
    if (order > degree) {
        return b;
    }
    // B(n, k) = (1 - t) B(n-1, k) + t B(n-1, k-1), and its derivative is n (B(n-1, k-1) - B(n-1, k)).
    b[0] = 1;
    for (Degree n = 1; n <= degree; ++n) {
        const bool differentiate = n + order > degree;
        const double same = differentiate ? -static_cast<double>(n) : 1 - t;
        const double previous = differentiate ? static_cast<double>(n) : t;
        double before = b[0];
        b[0] *= same;
        for (std::size_t k = 1; k <= n; ++k) {
            before = std::exchange(b[k], same * b[k] + previous * before);
        }
    }
    return b;
}

}  // namespace camber
