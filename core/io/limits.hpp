#pragma once

#include <cstdint>
#include <string_view>

namespace scalpfield {

// What a reader accepts. Each is checked before anything is allocated from a file's claims.
inline constexpr int most_channels = 1024;
inline constexpr int most_events = 1'000'000;
inline constexpr int most_segments = 1'000'000;
inline constexpr int most_columns = 4096;
inline constexpr int most_line_bytes = 1 << 20;
inline constexpr int most_label_bytes = 1024;
inline constexpr double lowest_rate = 1e-6;  ///< Hz
inline constexpr double highest_rate = 1e7;

/// Throws limit_exceeded if `count` is over `most`. `things` is a plural, such as "channels".
void check_limit(std::string_view file, std::int64_t count, std::int64_t most,
                 std::string_view things, std::string_view remedy = "Export a part of it.");

inline bool is_usable_rate(double rate) { return rate >= lowest_rate && rate <= highest_rate; }
/// For a rate that the caller gave.
void check_rate(double rate);

}  // namespace scalpfield
