#include "io_sources.hpp"

#include <utility>

#include "base/message.hpp"

namespace scalpfield::glue {
namespace {

class ScriptSource final : public ByteSource {
 public:
  explicit ScriptSource(val file)
      : file_(std::move(file)),
        name_(file_["name"].as<std::string>()),
        size_(int64_of(file_["size"])) {
    file_.call<void>("keep");
  }
  ScriptSource(const ScriptSource&) = delete;
  ScriptSource& operator=(const ScriptSource&) = delete;
  ~ScriptSource() override { file_.call<void>("release"); }

  const std::string& name() const override { return name_; }
  std::int64_t size() const override { return size_; }

  void read(std::int64_t offset, std::span<char> out) override {
    auto* bytes = reinterpret_cast<unsigned char*>(out.data());
    const val target(emscripten::typed_memory_view(out.size(), bytes));
    const val cause = file_.call<val>("read", static_cast<double>(offset), target);
    if (is_absent(cause)) return;
    throw Error(ErrorCode::io_error,
                message("Cannot read ", name_, ": ", cause.as<std::string>(),
                        ". If it was changed, moved or unplugged, open it again."));
  }

 private:
  val file_;
  std::string name_;
  std::int64_t size_;
};

SharedSource source_of(const val& file) { return std::make_shared<ScriptSource>(file); }

}  // namespace

FileSet file_set_of(const val& files) {
  const auto open_beside = [files](const std::string& name) -> SharedSource {
    const val found = files.call<val>("openBeside", val(name));
    if (found.isString()) throw Error(ErrorCode::io_error, found.as<std::string>());
    return is_absent(found) ? nullptr : source_of(found);
  };
  return {list_of(files["given"], source_of), open_beside};
}

}  // namespace scalpfield::glue
