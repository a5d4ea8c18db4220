#include "glue.hpp"
#include "handles.hpp"
#include "output/table_writer.hpp"
#include "output/writer.hpp"

namespace scalpfield::glue {
namespace {

struct Writing {
  std::shared_ptr<Writer> writer;
  Piece piece;
};

val start_writer(const val& request) {
  WriteOptions options{request["format"].as<std::string>(), request["stem"].as<std::string>(),
                       request["keepIdentity"].isTrue(), request["eventColumn"].isTrue()};
  if (!is_absent(request["count"])) {
    options.start = int64_of(request["start"]);
    options.count = int64_of(request["count"]);
  }
  options.discontinuous = request["discontinuous"].isTrue();
  options.has_sidecar = request["hasSidecar"].isTrue();
  if (const val placed = request["placed"]; !is_absent(placed)) {
    const Points points = points_of(placed["positions"]);
    options.positions.emplace();
    for (const std::string& label : strings_of(placed["labels"])) {
      const auto at = points.col(std::ssize(options.positions->electrodes));
      options.positions->electrodes.push_back({label, {at(0), at(1), at(2)}});
    }
  }
  auto writing = std::make_shared<Writing>();
  writing->writer = make_writer(Handles<Recording>::get(request["handle"]),
                                integers_of(request["channels"]), options);
  return Handles<Writing>::add(writing);
}

/// The bytes are a view of the core's memory, which is valid until the next call into the core.
val advance_writer(const val& handle) {
  auto& [writer, piece] = *Handles<Writing>::get(handle);
  piece.bytes.clear();
  val result = object_of({{"fraction", writer->advance(piece)}, {"extension", piece.extension}});
  result.set("view", emscripten::typed_memory_view(
                         piece.bytes.size(), reinterpret_cast<unsigned char*>(piece.bytes.data())));
  return result;
}

val write_table(const val& request) {
  const std::vector<std::string> rows = strings_of(request["rows"]);
  const std::vector<std::string> columns = strings_of(request["columns"]);
  const std::vector<double> values = numbers_of(request["values"]);
  const std::string bytes =
      request["format"].as<std::string>() == "npy"
          ? table_npy(rows.size(), columns.size(), values)
          : table_csv(request["corner"].as<std::string>(), rows, columns, values);
  return to_bytes(bytes);
}

}  // namespace

void expose_output() {
  expose("startWriter", start_writer);
  expose("advanceWriter", advance_writer);
  expose("writerWarnings", [](const val& handle) {
    return to_strings(Handles<Writing>::get(handle)->writer->warnings());
  });
  expose("releaseWriter", Handles<Writing>::release);
  expose("writeTable", write_table);
}

}  // namespace scalpfield::glue
