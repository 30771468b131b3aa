// The table of every family on every back end. A new family adds a model here.
#pragma once

#include "tests/support/gpu_test.hpp"

namespace camber::test {

/// Each model is a sheet that shows all of itself from above. Those of one row share their pipelines.
struct FamilyRow {
    const char* name;
    std::vector<Scene> (*models)();
};

using FamilyCell = std::tuple<FamilyRow, Backend>;

[[nodiscard]] std::span<const FamilyRow> family_rows();
[[nodiscard]] std::string cell_name(const testing::TestParamInfo<FamilyCell>& cell);

#define CAMBER_FOR_EACH_CELL(suite)                                                                                    \
    INSTANTIATE_TEST_SUITE_P(Of, suite,                                                                                \
                             testing::Combine(testing::ValuesIn(family_rows().begin(), family_rows().end()),           \
                                              testing::Values(Backend::cpu, Backend::compute, Backend::tessellation)), \
                             cell_name)

}  // namespace camber::test
