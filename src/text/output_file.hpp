// An output file that appears whole or not at all.
#pragma once

#include <string>
#include <string_view>

namespace flashover {

// The content goes to a file without a name, which the system removes however the process ends,
// and commit() moves it into place. Devices and pipes are written directly. Every member throws
// Error on failure, a full disk included.
class OutputFile {
 public:
  explicit OutputFile(std::string path);  // "-" is standard output.
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view content);
  void commit();

  bool is_terminal() const;

 private:
  void open_draft();
  void write_through(std::string_view content);
  void check(bool succeeded) const;

  std::string name_;         // As messages call the file.
  std::string destination_;  // Empty where the content is written directly.
  std::string draft_path_;   // Empty while the draft has no name.
  std::string pending_;
  int descriptor_ = -1;
};

}  // namespace flashover
