#include "viewer/thumbnails.hpp"

#include <camber/io/read.hpp>
#include <cstring>
#include <map>

namespace camber::viewer {
namespace {

/// Their numbers in the atlas.
std::map<const samples::Exhibit*, int>& thumbnail_places() {
    static std::map<const samples::Exhibit*, int> places;
    return places;
}

void copy_rows(const Image& image, unsigned char* corner, int atlas_width) {
    for (std::size_t y = 0; y < image.height; ++y) {
        std::memcpy(corner + y * sizeof(Pixel) * static_cast<std::size_t>(atlas_width), &image.pixels[y * image.width],
                    sizeof(Pixel) * image.width);
    }
}

Image thumbnail_of(const samples::Exhibit& exhibit) {
    const std::string name = std::string("thumbnails/") + exhibit.name + ".png";
    return io::parse_image(samples::asset(name), name).value_or(Image{1, 1, {Pixel{}}});
}

}  // namespace

#if IMGUI_VERSION_NUM >= 19200
// This atlas grows as it is used.
void load_thumbnails() {
    thumbnail_places().clear();
}

void draw_thumbnail(const samples::Exhibit& exhibit, ImVec2 corner, ImVec2 size) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontAtlasRect place;
    if (!thumbnail_places().contains(&exhibit)) {
        const Image image = thumbnail_of(exhibit);
        thumbnail_places()[&exhibit] =
            atlas.AddCustomRect(static_cast<int>(image.width), static_cast<int>(image.height), &place);
        copy_rows(image, static_cast<unsigned char*>(atlas.TexData->GetPixelsAt(place.x, place.y)),
                  atlas.TexData->Width);
    }
    atlas.GetCustomRect(thumbnail_places()[&exhibit], &place);
    ImGui::GetWindowDrawList()->AddImage(atlas.TexRef, corner, {corner.x + size.x, corner.y + size.y}, place.uv0,
                                         place.uv1);
}
#else
void load_thumbnails() {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    std::map<int, Image> images;
    for (const samples::Exhibit& exhibit : samples::gallery()) {
        Image image = thumbnail_of(exhibit);
        const int number = atlas.AddCustomRectRegular(static_cast<int>(image.width), static_cast<int>(image.height));
        images[thumbnail_places()[&exhibit] = number] = std::move(image);
    }
    unsigned char* pixels = nullptr;
    int width = 0;
    atlas.GetTexDataAsRGBA32(&pixels, &width, nullptr);
    for (const auto& [number, image] : images) {
        const ImFontAtlasCustomRect& place = *atlas.GetCustomRectByIndex(number);
        copy_rows(image, pixels + sizeof(Pixel) * (place.Y * static_cast<std::size_t>(width) + place.X), width);
    }
}

void draw_thumbnail(const samples::Exhibit& exhibit, ImVec2 corner, ImVec2 size) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImVec2 first;
    ImVec2 last;
    atlas.CalcCustomRectUV(atlas.GetCustomRectByIndex(thumbnail_places().at(&exhibit)), &first, &last);
    ImGui::GetWindowDrawList()->AddImage(atlas.TexID, corner, {corner.x + size.x, corner.y + size.y}, first, last);
}
#endif

}  // namespace camber::viewer
