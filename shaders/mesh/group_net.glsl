// For compute shaders whose work groups each stay within one piece and share its net. On a GPU that saves loads; on
// lavapipe it turns a gather into a broadcast, which is worth seven times the speed.
shared vec4 group_net[256];
#ifndef CAMBER_NET_POINT
#define CAMBER_NET_POINT(net, k) group_net[k].xyz
#endif
#define CAMBER_ANY_NET_POINT(net, k) group_net[k].xyz
#define CAMBER_NET_WEIGHT(net, k) group_net[k].w
#include "../camber/surface.glsl"

void load_group_net(NetShape net) {
    for (uint k = gl_LocalInvocationID.x; k < camber_net_size; k += gl_WorkGroupSize.x) {
        group_net[k].xyz = bezier_point(net.first + k);
        if (family == family_rational) {
            group_net[k].w = CAMBER_STORED_WEIGHT(net, k);
        }
    }
    barrier();
}
