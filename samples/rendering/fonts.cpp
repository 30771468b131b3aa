#include "rendering/fonts.hpp"

namespace camber::samples {
namespace {

std::filesystem::path first_font(std::initializer_list<const char*> names) {
    for (const char* name : names) {
        if (std::error_code unknown; exists(std::filesystem::path("/usr/share/fonts") / name, unknown)) {
            return std::filesystem::path("/usr/share/fonts") / name;
        }
    }
    return {};
}

}  // namespace

std::filesystem::path text_font() {
    return first_font({"opentype/inter/Inter-Regular.otf", "rsms-inter-fonts/Inter-Regular.ttf",
                       "truetype/dejavu/DejaVuSans.ttf", "dejavu-sans-fonts/DejaVuSans.ttf", "TTF/DejaVuSans.ttf",
                       "truetype/DejaVuSans.ttf"});
}

std::filesystem::path icon_font() {
    return first_font({"truetype/fork-awesome/forkawesome-webfont.ttf", "TTF/forkawesome-webfont.ttf"});
}

}  // namespace camber::samples
