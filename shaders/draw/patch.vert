// A tile is one vertex without attributes. It is numbered by vertex or by instance, whichever the driver prefers;
// gl_PrimitiveID is of no use, since lavapipe restarts it.
#version 450

layout(location = 0) out uint tile_number;

void main() {
    tile_number = uint(gl_VertexIndex + gl_InstanceIndex);
}
