// .bez: a patch count, then 16 points for each bicubic patch.
#include "io/patches/patch_formats.hpp"

namespace camber::io {

Patches read_bez(std::string_view text, std::vector<Error>& warnings) {
    Tokenizer tokens(text);
    const std::size_t stated = tokens.count("the patch count", 0, max_patch_count);
    Patches shape;
    while (!tokens.at_end()) {
        shape.patches.push_back({read_net(tokens, bicubic, shape.patches.size())});
    }
    check_patch_count(stated, shape.patches.size(), warnings);
    return shape;
}

}  // namespace camber::io
