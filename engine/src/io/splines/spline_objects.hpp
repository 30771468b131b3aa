#pragma once

#include <map>

#include "io/splines/spline_form.hpp"

namespace camber::io {

/// Gathers the splines of a file into objects, one for each name, colour and kind.
class SplineObjects {
public:
    SplineObjects(bool ignores_trims, std::vector<Error>& warnings)
        : ignores_trims_(ignores_trims), warnings_(&warnings) {}

    void add(SplineForm form, const std::string& name, Color color = default_color);
    /// Fails, unless trims are ignored. `how` is what the file calls the trim.
    void meet_trim(std::string_view how);
    /// `what` is a kind of thing, in the singular. One warning names them all.
    void leave_out(const std::string& what);
    /// Fails if there are none, unless the file has something else.
    [[nodiscard]] std::vector<Object> finish(bool has_other_content = false);

private:
    bool ignores_trims_;
    std::vector<Error>* warnings_;
    std::vector<Object> objects_;
    std::map<std::tuple<std::string, float, float, float, bool>, std::size_t> numbers_;
    std::map<std::string, std::size_t> left_out_;
    std::size_t point_count_ = 0;
    bool has_trims_ = false;
};

}  // namespace camber::io
