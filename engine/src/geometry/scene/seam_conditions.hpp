// Where a seam is smooth, the derivatives of its sides depend on each other linearly. With the factors held as they
// are, that is a linear condition on the control points.
#pragma once

#include <Eigen/Core>
#include <camber/geometry/smoothness.hpp>

namespace camber {

/// Moves of the points keep the seam if the rows take them to zero.
struct SeamConditions {
    Polygon points;  ///< Distinct.
    Eigen::MatrixXd rows;
};

/// For the seam as it is on `surface`, but no smoother than `at_most`.
[[nodiscard]] std::vector<SeamConditions> conditions_of(const Scene& scene, const Surface& surface, SeamId seam,
                                                        Smoothness at_most);

/// The same for the joints between consecutive segments of an object of Curves.
[[nodiscard]] std::vector<SeamConditions> conditions_of(const Scene& scene, ObjectId curves, Smoothness at_most);

}  // namespace camber
