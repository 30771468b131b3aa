void put_triangle(uint triangle, uint a, uint b, uint c) {
    indices[3u * triangle] = a;
    indices[3u * triangle + 1u] = b;
    indices[3u * triangle + 2u] = c;
}

// The triangles of cell number `cell`, at (i, j) of its patch, in a grid whose rows have `size` vertices.
void put_cell(uint diagonal, uint first_triangle, uint cell, uvec2 at, uint vertex, uint size, uint center) {
    uvec4 c = vertex + uvec4(0u, size, size + 1u, 1u);
    if (diagonal == diagonal_cross) {
        for (uint k = 0u; k < 4u; ++k) {
            put_triangle(first_triangle + 4u * cell + k, c[k], c[(k + 1u) % 4u], center);
        }
        return;
    }
    bool falling = diagonal == diagonal_falling || (diagonal == diagonal_alternating && (at.x + at.y) % 2u == 1u);
    put_triangle(first_triangle + 2u * cell, c.x, c.y, falling ? c.w : c.z);
    put_triangle(first_triangle + 2u * cell + 1u, falling ? c.y : c.x, c.z, c.w);
}
