// The records of an IGES file in its fixed form: lines of 80 columns, of which column 73 names the section.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::io {

/// An entity is named by the number of its first line in the directory, which is odd. 0 names none.
enum class EntityId : std::uint32_t { none };

struct IgesEntity {
    [[nodiscard]] std::size_t line() const { return own_line; }

    int type = 0;
    int form = 0;
    EntityId transform{};
    int color = 0;         ///< A number from 1 to 8; or the negated EntityId of a colour.
    bool is_part = false;  ///< It exists only as a part of another, or is an annotation.
    std::size_t first_parameter_line = 0;
    std::size_t own_line = 0;
};

/// The parameters of one entity, taken in turn. One that is left empty is 0.
class IgesParameters {
public:
    /// The first value repeats the type.
    IgesParameters(std::vector<double> values, int type);

    double number();
    Vec3 point() { return {number(), number(), number()}; }
    std::size_t count(std::string_view what, std::size_t low, std::size_t high);
    EntityId entity();

private:
    std::vector<double> values_;
    std::size_t next_ = 0;
};

class IgesFile {
public:
    explicit IgesFile(std::string_view text);

    [[nodiscard]] std::span<const IgesEntity> entities() const { return entities_; }
    [[nodiscard]] const IgesEntity& entity(EntityId id) const;
    /// Fails once entities have been used many times over, so that the work stays linear in the file.
    [[nodiscard]] IgesParameters parameters(const IgesEntity& entity);
    /// Of one unit of the file.
    [[nodiscard]] double millimetres() const { return millimetres_; }

private:
    void read_global(std::string_view section);

    std::vector<IgesEntity> entities_;
    std::vector<std::string_view> parameter_lines_;
    char comma_ = ',';
    char semicolon_ = ';';
    double millimetres_ = 1;
    std::size_t lines_left_ = 0;
};

}  // namespace camber::io
