#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace scalpfield {

using EntryVisitor =
    std::function<void(const std::string& section, const std::string& key, std::string_view value)>;

/// Visits each "key=value" line of a header or marker file. Sections and keys are in lower case.
void visit_entries(std::string_view text, const EntryVisitor& visit);

/// The first `count` of an entry's comma-separated fields, with "\1" as a comma again.
std::vector<std::string> entry_fields(std::string_view value, std::size_t count);

}  // namespace scalpfield
