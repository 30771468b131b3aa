#include "vulkan/model/device_rig.hpp"

#include <bit>

#include "base/ranges.hpp"

namespace camber::vulkan {
namespace {

/// Rows, then terms, then places. Each weight has a row of its own.
std::vector<std::uint32_t> pose_table(const RigStencils& stencils, RiggedBuffer& rigged) {
    std::vector<shader::PoseRow> rows;
    std::vector<std::uint32_t> terms;
    for (std::size_t k = 0; k < rigged.points.size(); ++k) {
        const RigRow row = rigged.points[k].row;
        if (k > 0 && row == rigged.points[k - 1].row && row != RiggedPoint::unmoved) {
            ++rows.back().place_count;
            continue;
        }
        const auto [first, end] =
            row == RiggedPoint::unmoved ? std::pair<std::size_t, std::size_t>() : stencils.rows[row];
        rows.push_back({narrow(terms.size() / 2), narrow(end - first), narrow(k), 1});
        for (std::size_t term = first; term < end; ++term) {
            terms.insert(terms.end(), {static_cast<std::uint32_t>(stencils.points[term]),
                                       std::bit_cast<std::uint32_t>(static_cast<float>(stencils.weights[term]))});
        }
    }
    // Neighbouring invocations then have as much to do.
    std::ranges::stable_sort(rows, {},
                             [](const shader::PoseRow& row) { return std::pair(row.term_count, row.place_count); });
    rigged.row_count = rows.size();
    const std::uint32_t first_term = narrow(4 * rows.size());
    std::vector<std::uint32_t> words;
    for (const shader::PoseRow& row : rows) {
        words.insert(words.end(), {first_term / 2 + row.first_term, row.term_count,
                                   first_term + narrow(terms.size()) + row.first_place, row.place_count});
    }
    words.insert(words.end(), terms.begin(), terms.end());
    std::ranges::transform(rigged.points, std::back_inserter(words), &RiggedPoint::place);
    return words;
}

}  // namespace

DeviceRig::DeviceRig(Rig rig, std::vector<RiggedBuffer> buffers) : rig_(std::move(rig)), buffers_(std::move(buffers)) {
    std::ranges::for_each(buffers_,
                          [](RiggedBuffer& one) { std::ranges::stable_sort(one.points, {}, &RiggedPoint::row); });
}

void DeviceRig::upload_tables(Recorder& recorder) {
    for (RiggedBuffer& rigged : buffers_) {
        if (!rigged.table) {
            const std::vector<std::uint32_t> words = pose_table(rig_.stencils, rigged);
            Buffer table = storage_buffer(recorder.context(), "weights of the pose", std::span(words).size_bytes());
            recorder.begin_independent_step(copying);
            recorder.frame().upload<std::uint32_t>(recorder.commands(), table, words);
            recorder.name(rigged.table.emplace(std::move(table)).handle());
        }
    }
}

void DeviceRig::move(PosePoint point, const Vec3& to) {
    if (users_.empty()) {
        for (RigRow row = 0; row < rig_.stencils.size(); ++row) {
            for (std::size_t k = rig_.stencils.rows[row].first; k < rig_.stencils.rows[row].second; ++k) {
                users_.emplace_back(rig_.stencils.points[k], row);
            }
        }
        std::ranges::sort(users_);
    }
    rig_.points[index(point)] = to;
    for (const auto& [own, row] : with_key(std::span(users_), point, &std::pair<PosePoint, RigRow>::first)) {
        moved_.push_back(row);
    }
    // A model that is edited but never prepared must not gather them without end.
    if (moved_.size() > 2 * rig_.stencils.size()) {
        std::ranges::sort(moved_);
        erase_repeats(moved_);
    }
}

std::vector<std::vector<std::uint32_t>> DeviceRig::upload_moves(Recorder& recorder, const Placement& placement) {
    std::ranges::sort(moved_);
    erase_repeats(moved_);
    std::vector<std::vector<std::uint32_t>> records;
    for (const RiggedBuffer& rigged : buffers_) {
        std::vector<RiggedPoint> points;
        for (const RigRow row : moved_) {
            std::ranges::copy(with_key(std::span(rigged.points), row, &RiggedPoint::row), std::back_inserter(points));
        }
        std::ranges::sort(points, {}, &RiggedPoint::place);
        for (std::size_t first = 0, end = 0; first < points.size(); first = end) {
            while (end < points.size() && points[end].place - points[first].place == end - first) {
                ++end;
            }
            std::ranges::transform(
                std::span(points).subspan(first, end - first),
                recorder.frame()
                    .stage<Float3>(recorder.commands(), *rigged.buffer, {points[first].place, end - first})
                    .begin(),
                [&](const RiggedPoint& point) {
                    return placement.to_local(rig_.stencils.apply(point.row, rig_.points));
                });
            recorder.name(rigged.buffer->handle());
        }
        std::ranges::transform(points, std::back_inserter(records.emplace_back()), &RiggedPoint::record);
        erase_repeats(records.back());
    }
    moved_.clear();
    return records;
}

}  // namespace camber::vulkan
