// A place on a multi-sided patch, by its domain. A cell is one of its pieces.
#ifndef CAMBER_CELLS_GLSL
#define CAMBER_CELLS_GLSL

#include "origins.glsl"

struct CellPoint {
    uint cell;  // counted from the batch's first record
    vec2 uv;    // in the domain
    vec2 on_piece;
};

// Any piece of the patch that is meant. In a material it is the one under the pixel.
#ifndef CAMBER_CURRENT_PIECE
#define CAMBER_CURRENT_PIECE batch.first_patch
#endif

// It searches all the pieces of the patch. For the place under the pixel, exact_point() is far quicker.
CellPoint locate(vec2 uv) {
    CamberPiecePoint at = camber_locate(CAMBER_CURRENT_PIECE, uv);
    return CellPoint(at.record - batch.first_patch, uv, at.uv);
}

#endif
