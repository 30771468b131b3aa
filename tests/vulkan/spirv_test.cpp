// A GPU fuses any multiplication and addition that lacks the decoration NoContraction, and then neighbours round apart.
// Lavapipe fuses none, so these tests read the code that is built into the library.
#include <gmock/gmock.h>

#include <camber/vulkan/shaders.hpp>
#include <map>
#include <set>
#include <spirv-tools/libspirv.hpp>
#include <sstream>

#include "spirv.hpp"

namespace camber::test {
namespace {

/// How values flow through a module, memory included. Names are those of the disassembly.
class DataFlow {
public:
    using Name = std::string;

    explicit DataFlow(std::span<const std::uint32_t> code) {
        std::string text;
        spvtools::SpirvTools(SPV_ENV_VULKAN_1_1)
            .Disassemble(code.data(), code.size(), &text, SPV_BINARY_TO_TEXT_OPTION_NO_HEADER);
        std::istringstream lines(text);
        for (std::string line; std::getline(lines, line);) {
            std::istringstream stream(line);
            add({std::istream_iterator<std::string>(stream), {}});
        }
    }

    /// The float arithmetic that leads to what is stored in a buffer.
    [[nodiscard]] std::set<Name> arithmetic_before(int set, int binding) const {
        std::vector<Name> buffers;
        for (const auto& [name, place] : bindings_) {
            if (place == std::pair(set, binding)) {
                buffers.push_back(name);
            }
        }
        return arithmetic_reached(buffers, sources_);
    }

    /// That which follows the binomials of camber_add_curve_point().
    [[nodiscard]] std::set<Name> arithmetic_after_seam_curves() const { return arithmetic_reached(binomials_, users_); }

    [[nodiscard]] std::set<Name> contractible(std::set<Name> names) const {
        std::erase_if(names, [&](const Name& name) { return precise_.contains(name); });
        return names;
    }

private:
    using Links = std::multimap<Name, Name>;

    void link(const Name& from, const Name& to) {
        users_.emplace(from, to);
        sources_.emplace(to, from);
    }

    [[nodiscard]] Name variable_of(const Name& pointer) const {
        return pointers_.contains(pointer) ? pointers_.at(pointer) : pointer;
    }

    void decorate(const Name& name, std::span<const std::string> words) {
        if (words[0] == "NoContraction") {
            precise_.insert(name);
        } else if (words[0] == "DescriptorSet" || words[0] == "Binding") {
            (words[0] == "Binding" ? bindings_[name].second : bindings_[name].first) = std::stoi(words[1]);
        }
    }

    void add(const std::vector<std::string>& words) {
        static const std::set<std::string> float_operations{
            "OpFAdd", "OpFSub", "OpFMul", "OpVectorTimesScalar", "OpMatrixTimesVector", "OpVectorTimesMatrix", "OpDot"};
        if (words[0] == "OpDecorate") {
            decorate(words[1], std::span(words).subspan(2));
        } else if (words[0] == "OpStore") {
            link(words[2], variable_of(words[1]));
        } else if (words.size() < 5 || words[1] != "=" || words[2].starts_with("OpType") ||
                   words[2].starts_with("OpConvertFTo") || words[2].starts_with("OpFOrd")) {
            return;  // an index or a condition carries no rounding
        } else if (words[2] == "OpAccessChain") {
            pointers_[words[0]] = variable_of(words[4]);
        } else {
            std::ranges::for_each(std::span(words).subspan(4), [&](const Name& operand) {
                if (operand.starts_with('%')) {
                    link(variable_of(operand), words[0]);
                }
            });
            if (float_operations.contains(words[2])) {
                arithmetic_.insert(words[0]);
            } else if (words[2] == "OpExtInst" && words[5] == "RoundEven") {
                binomials_.push_back(words[0]);
            }
        }
    }

    [[nodiscard]] std::set<Name> arithmetic_reached(std::vector<Name> waiting, const Links& links) const {
        std::set<Name> reached;
        while (!waiting.empty()) {
            const auto [first, last] = links.equal_range(waiting.back());
            waiting.pop_back();
            for (const auto& [from, to] : std::ranges::subrange(first, last)) {
                if (reached.insert(to).second) {
                    waiting.push_back(to);
                }
            }
        }
        std::erase_if(reached, [&](const Name& name) { return !arithmetic_.contains(name); });
        return reached;
    }

    Links sources_;
    Links users_;
    std::map<Name, Name> pointers_;
    std::map<Name, std::pair<int, int>> bindings_;
    std::set<Name> arithmetic_;
    std::set<Name> precise_;
    std::vector<Name> binomials_;
};

template <class Select>
void expect_precise(std::initializer_list<vulkan::Shader> shaders, const Select& select) {
    for (const vulkan::Shader shader : shaders) {
        SCOPED_TRACE(vulkan::shader_sources()[static_cast<std::size_t>(shader)].file);
        const DataFlow flow(vulkan::spirv(shader));
        EXPECT_GE(select(flow).size(), 4U);
        EXPECT_THAT(flow.contractible(select(flow)), testing::IsEmpty());
    }
}

using enum vulkan::Shader;

TEST(ShippedSpirv, AllThatLeadsToANetIsPrecise) {
    expect_precise({nets_bicubic_comp, nets_any_degrees_comp, nets_any_degrees_comp_up_to_quintic,
                    nets_smooth_nets_comp, nets_stencils_comp},
                   [](const DataFlow& flow) { return flow.arithmetic_before(0, 3); });
    for (const int slopes : {1, 2}) {
        expect_precise({nets_smooth_slopes_comp},
                       [=](const DataFlow& flow) { return flow.arithmetic_before(1, slopes); });
    }
}

TEST(ShippedSpirv, AllThatLeadsToAPositionOfTheColumnKernelIsPrecise) {
    expect_precise({mesh_grid_columns_comp, mesh_grid_columns_comp_scalar_layout},
                   [](const DataFlow& flow) { return flow.arithmetic_before(1, 0); });
}

TEST(ShippedSpirv, AllThatFollowsTheCurveOfASeamIsPrecise) {
    expect_precise({draw_patch_tese, draw_patch_tese_capture, mesh_tiles_comp, mesh_grid_points_comp,
                    mesh_grid_points_comp_scalar_layout},
                   [](const DataFlow& flow) { return flow.arithmetic_after_seam_curves(); });
}

}  // namespace
}  // namespace camber::test
