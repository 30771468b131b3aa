// What there is for each piece.
#ifndef CAMBER_SHARED_RECORDS_H
#define CAMBER_SHARED_RECORDS_H

// A pipeline serves one kind of net: polynomial; rational; or polynomial, and one of several pieces of its patch, which is
// family_curved for any multi-sided patch.
const uint family_tensor = 0u, family_rational = 1u, family_curved = 2u, family_classic = 3u, camber_family_cage = 4u;

// A record is a piece or a curve. A beta here is a value, or -1 for frame.beta.x, or -2 for frame.beta.y.
struct PatchRecord {
    uint first_point;
    uint shape;
    vec2 beta;
    vec2 seam_betas[4];  // a seam takes the mean of its two
};

// Where the fields of `shape` start. The degrees come first, and each set of sides has a bit for each.
// The shares are the sixteenths of a uniform level that it goes without, along u and v.
const uint camber_shape_degree_v = 4u, camber_shape_reversed = 8u, camber_shape_collapsed = 12u,
           camber_shape_solved = 16u, camber_shape_tension = 20u, camber_shape_equal_levels = 22u, camber_shape_shares = 24u;

// The quads that the tables have for a piece of a patch that has several: its patch, with the first record and the
// number of that one's pieces in this batch; the box around its attribute net; and that net, of u, v, and the weight deficiency or the texture coordinates.
const uint camber_origin_box = 1u, camber_origin_net = 2u, camber_origin_size = 18u;

// What the bounds stage finds out about a net.
struct CamberBounds {
    vec3 error_terms;  // Muu, Muv and Mvv, over 8
    uint nudges;       // see camber_nudge_at()
    vec4 normal_ball;  // the centre and the radius of a ball that holds every Su x Sv
};

#endif
