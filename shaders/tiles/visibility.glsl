// What of a patch is on screen, and how near that is.

// The least and the greatest of the six planes' values and of the depth, over some points in view space.
struct Extent {
    vec4 low_sides, high_sides;
    vec3 low, high;  // the two depth planes, and the depth
};

Extent empty_extent() {
    return Extent(vec4(1e30), vec4(-1e30), vec3(1e30), vec3(-1e30));
}

void add_point(inout Extent extent, vec3 point, float slack) {
    mat4 sides = mat4(frame.planes[0], frame.planes[1], frame.planes[2], frame.planes[3]);
    mat3x4 depths = mat3x4(frame.planes[4], frame.planes[5], frame.depth_row);
    vec4 a = vec4(point, 1.0) * sides;
    vec3 b = vec4(point, 1.0) * depths;
    vec3 depth_slack = slack * vec3(1.0, 1.0, abs(frame.depth_row.z));
    extent = Extent(min(extent.low_sides, a - slack), max(extent.high_sides, a + slack), min(extent.low, b - depth_slack),
                    max(extent.high, b + depth_slack));
}

bool is_outside(Extent extent) {
    return any(lessThan(extent.high_sides, vec4(0.0))) || any(lessThan(extent.high.xy, vec2(0.0)));
}

struct Sight {
    float least_depth;  // 1e30 if nothing is on screen
    uint rectangle;
    uint finest_culled;  // the depth of splitting at which the last part was found to be off screen
};

// Walks a quadtree over the patch, splitting what is large on screen and partly outside, or very uneven in depth.
// `error` is the distance from the patch to its two triangles, and `reach` is that of its displacement.
Sight look_at(NetShape net, mat4 to_view, float error, float reach) {
    float least_depth = 1e30;
    vec4 rectangle = vec4(1.0, 1.0, 0.0, 0.0);
    uint finest_culled = 0u;
    uvec2 node = uvec2(0u);
    uint depth = 0u;
    for (uint visits = 0u; visits == 0u || depth > 0u; ++visits) {
        float size = exp2(-float(depth));
        // The whole patch lies among its control points. A part lies near its corners: twice the error is allowed, so that
        // the triangles of what is dropped are off screen too.
        Extent extent = empty_extent();
        float slack = reach + (depth > 0u ? 2.0 * size * size * error : 0.0);
        [[dont_unroll]] for (uint k = 0u; k < (visits > 0u ? 4u : camber_net_size); ++k) {
            vec3 point = bezier_point(net.first + min(k, camber_net_size - 1u));
            if (visits > 0u) {
                vec2 uv = vec2(node + uvec2(k >> 1, k & 1u)) * size;
                point = camber_jet(net, parameter(uv.x), parameter(uv.y)).position;
            }
            add_point(extent, (to_view * vec4(point, 1.0)).xyz, slack);
        }
        vec2 depths = max(vec2(extent.low.z, extent.high.z), frame.near);
        float cells = error * size * size / (depths.x * frame.error_per_depth);
        bool straddles = any(lessThan(extent.low_sides, vec4(0.0)));
        bool uneven = depths.x + 2.0 * reach < 0.7 * depths.y && depths.x < least_depth;
        bool outside = is_outside(extent);
        if (!outside && depth < 12u && visits < 700u && (uneven ? cells > 16.0 || depths.x < 0.3 * depths.y && depth > 0u : straddles && cells > 4096.0)) {
            node *= 2u;
            ++depth;
            continue;
        }
        finest_culled = outside ? max(finest_culled, depth) : finest_culled;
        least_depth = outside ? least_depth : min(least_depth, depths.x);
        rectangle = outside ? rectangle : vec4(min(rectangle.xy, vec2(node) * size), max(rectangle.zw, vec2(node + 1u) * size));
        uint finished = min(uint(findLSB(~(node.x & node.y))), depth);
        node >>= finished;
        depth -= finished;
        node = (node.y & 1u) == 0u ? node + uvec2(0u, 1u) : node + uvec2(1u, -1);
    }
    uvec4 lines = uvec4(clamp(vec4(floor(rectangle.xy * 256.0), ceil(rectangle.zw * 256.0) - 1.0), 0.0, 255.0)) << uvec4(0, 8, 16, 24);
    return Sight(least_depth, lines.x | lines.y | lines.z | lines.w, finest_culled);
}

// Whether every normal in the ball points away along every line of sight. The test is convex, so the net's points decide.
bool faces_away(NetShape net, mat4 to_view, vec4 normals) {
    mat3 from_view = inverse(mat3(to_view));
    vec3 eye = from_view * -to_view[3].xyz;
    bool away = true;
    CAMBER_FOR_EACH_ROW(i, {
        [[dont_unroll]] for (uint j = 0u; j <= degree_v; ++j) {
            vec3 sight = frame.depth_row.z == 0.0 ? -from_view[2] : net_point(net, i, j) - eye;
            away = away && dot(normals.xyz, sight) > normals.w * length(sight);
        }
    })
    return away;
}
