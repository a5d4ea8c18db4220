#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.hpp"

namespace scalpfield {

using EntryVisitor =
    std::function<void(const std::string& section, const std::string& key, std::string_view value)>;

/// Visits each "key=value" line of a header or marker file. Sections and keys are in lower case.
/// The lines of the [Comment] section come whole, without a key. Refuses a file of more than
/// `most_bytes`.
/// Returns whether an entry had text, other than a micro sign, whose code page had to be guessed.
bool visit_entries(ByteSource& source, std::int64_t most_bytes, const EntryVisitor& visit);

/// The first `count` of an entry's comma-separated fields, with "\1" as a comma again.
std::vector<std::string> entry_fields(std::string_view value, std::size_t count);

}  // namespace scalpfield
