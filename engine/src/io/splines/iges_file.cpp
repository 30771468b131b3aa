#include "io/splines/iges_file.hpp"

#include <algorithm>

#include "io/splines/spline_formats.hpp"
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

constexpr std::size_t section_column = 72;
constexpr std::size_t record_length = 80;

std::string_view without_blanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Its exponent may be written with a D.
double iges_number(std::string_view field) {
    std::string word(without_blanks(field));
    std::ranges::replace_if(word, [](char c) { return c == 'D' || c == 'd'; }, 'E');
    const double value = word.empty() ? 0 : to_number(word).value_or(HUGE_VAL);
    if (!is_usable(Vec3(value))) {
        fail("expected a number, but found {}", in_quotes(without_blanks(field)));
    }
    return value;
}

/// Some files have no line ends.
std::string_view take_record(std::string_view& text) {
    const std::size_t end = text.substr(0, 2 * record_length).find_first_of("\r\n");
    const std::string_view record = text.substr(0, end == std::string_view::npos ? record_length : end);
    text.remove_prefix(record.size());
    text.remove_prefix(std::min(text.find_first_not_of("\r\n"), text.size()));
    return record;
}

IgesEntity read_entry(std::string_view first, std::string_view second, std::size_t line) {
    const auto field = [](std::string_view record, std::size_t number) {
        return static_cast<int>(std::clamp(iges_number(record.substr(8 * (number - 1), 8)), -1e8, 1e8));
    };
    const auto status = [&](std::size_t pair) { return iges_number(first.substr(64 + 2 * pair, 2)); };
    return {.type = field(first, 1),
            .form = field(second, 5),
            .transform = static_cast<EntityId>(field(first, 7)),
            .color = field(second, 3),
            .is_part = status(1) == 1 || status(1) == 3 || status(2) == 1 || status(2) == 5,
            .first_parameter_line = static_cast<std::size_t>(field(first, 2)),
            .own_line = line};
}

struct RecordPlace {
    [[nodiscard]] std::size_t line() const { return number; }
    std::size_t number = 0;
};

}  // namespace

bool is_iges(std::string_view text) {
    const std::string_view first = take_record(text);
    return first.size() > section_column + 1 && (first[section_column] == 'S' || first[section_column] == 'G') &&
           to_number(without_blanks(first.substr(section_column + 1, 7))) == 1;
}

IgesParameters::IgesParameters(std::vector<double> values, int type) : values_(std::move(values)) {
    if (number() != type) {
        fail("the directory names an entity of type {}, but its parameters start with {}", type, values_[0]);
    }
}

double IgesParameters::number() {
    if (next_ == values_.size()) {
        fail("the parameters end too soon");
    }
    return values_[next_++];
}

std::size_t IgesParameters::count(std::string_view what, std::size_t low, std::size_t high) {
    const double value = number();
    if (value != std::floor(value) || value < static_cast<double>(low) || value > static_cast<double>(high)) {
        fail("expected {} from {} to {}, but found {}", what, low, high, value);
    }
    return static_cast<std::size_t>(value);
}

EntityId IgesParameters::entity() {
    return static_cast<EntityId>(count("the number of an entity", 0, 99'999'999));
}

IgesFile::IgesFile(std::string_view text) {
    std::string global;
    std::string_view entry;
    bool has_end = false;
    RecordPlace place;
    blaming(place, "", [&] {
        while (!text.empty() && !has_end) {
            const std::string_view record = take_record(text);
            ++place.number;
            const char section = record.size() > section_column ? record[section_column] : ' ';
            if (section == 'G') {
                global += record.substr(0, section_column);
            } else if (section == 'D' && entry.empty()) {
                entry = record;
            } else if (section == 'D') {
                entities_.push_back(read_entry(std::exchange(entry, {}), record, place.number - 1));
            } else if (section == 'P') {
                parameter_lines_.push_back(record.substr(0, 64));
            } else if (section != 'S' && section != 'T' && !text.empty()) {
                fail("column 73 of an IGES line must be S, G, D, P or T");
            }
            has_end = section == 'T';
        }
        if (!has_end) {
            fail("the file is cut short: it has no closing line with T in column 73");
        }
    });
    lines_left_ = 100'000 + 16 * parameter_lines_.size();
    read_global(global);
}

void IgesFile::read_global(std::string_view section) {
    std::vector<std::string_view> fields;
    for (bool done = false; !done && !section.empty();) {
        section = section.substr(std::min(section.find_first_not_of(' '), section.size()));
        // A string is its length, an H, and its characters.
        const std::size_t digits = std::min(section.find_first_not_of("0123456789"), section.size());
        const bool is_string = digits > 0 && digits < 8 && section.substr(digits).starts_with('H');
        const std::size_t length = is_string ? static_cast<std::size_t>(iges_number(section.substr(0, digits))) : 0;
        if (const std::string_view string = section.substr(is_string ? digits + 1 : 0, length);
            fields.size() < 2 && string.size() == 1) {
            (fields.empty() ? comma_ : semicolon_) = string[0];
        }
        const std::size_t end =
            std::min(section.find_first_of(std::string{comma_, semicolon_}, is_string ? digits + 1 + length : 0),
                     section.size());
        fields.push_back(is_string ? section.substr(digits + 1, length) : section.substr(0, end));
        done = end == section.size() || section[end] == semicolon_;
        section.remove_prefix(std::min(end + 1, section.size()));
    }
    fields.resize(std::max<std::size_t>(fields.size(), 15));
    // By the flag, which counts from 1. Flag 3 leaves it to the name.
    constexpr auto units = std::to_array<std::pair<std::string_view, double>>({{"IN", 25.4},
                                                                               {"MM", 1},
                                                                               {"INCH", 25.4},
                                                                               {"FT", 304.8},
                                                                               {"MI", 1609344},
                                                                               {"M", 1e3},
                                                                               {"KM", 1e6},
                                                                               {"MIL", 0.0254},
                                                                               {"UM", 1e-3},
                                                                               {"CM", 10},
                                                                               {"UIN", 2.54e-5}});
    const double flag = std::max(iges_number(fields[13]), 1.0);
    const auto* unit = flag == 3
                           ? std::ranges::find(units, fields[14], &std::pair<std::string_view, double>::first)
                           : units.begin() + static_cast<std::ptrdiff_t>(std::min(flag - 1, double{units.size()}));
    if (unit == units.end()) {
        fail("the units flag {}, with the name {}, is not known", flag, in_quotes(fields[14]));
    }
    const double scale = iges_number(fields[12]);
    millimetres_ = unit->second / (scale > 0 ? scale : 1);
}

const IgesEntity& IgesFile::entity(EntityId id) const {
    if (index(id) % 2 == 0 || index(id) / 2 >= entities_.size()) {
        fail("no entity starts at line {} of the directory", index(id));
    }
    return entities_[index(id) / 2];
}

IgesParameters IgesFile::parameters(const IgesEntity& entity) {
    std::vector<double> values;
    std::string field;
    for (std::size_t line = entity.first_parameter_line - 1; line < parameter_lines_.size(); ++line) {
        if (lines_left_-- == 0) {
            fail("the file uses its entities more than 16 times over");
        }
        for (const char c : parameter_lines_[line]) {
            if (c != comma_ && c != semicolon_) {
                field.append(c == ' ' ? 0 : 1, c);
            } else if (field.find('H') != std::string::npos) {
                return {std::move(values), entity.type};  // what is read of any entity comes before its strings
            } else {
                values.push_back(iges_number(std::exchange(field, {})));
            }
            if (c == semicolon_) {
                return {std::move(values), entity.type};
            }
        }
    }
    fail("the parameters have no end");
}

}  // namespace camber::io
