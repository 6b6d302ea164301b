#include "text/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <random>

#include "flashover/error.hpp"
#include "text/escape.hpp"

namespace flashover {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kBlockBytes = std::size_t{256} << 10;
constexpr mode_t kNewFileMode = 0666;

// Replacing a symbolic link would leave the file that it names as it was.
fs::path follow_links(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return fs::absolute(path, error);
}

std::string hidden_name_beside(const fs::path& path) {
  std::random_device random;
  return path.parent_path() / fmt::format(".flashover-{:08x}{:08x}", random(), random());
}

}  // namespace

OutputFile::OutputFile(std::string path) : name_(std::move(path)) {
  struct stat status {};
  const bool exists = stat(name_.c_str(), &status) == 0;
  if (name_ == "-" || name_ == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = dup(STDOUT_FILENO);
  } else if (name_.empty() || (exists && !S_ISREG(status.st_mode))) {
    descriptor_ = open(name_.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    check(exists ? access(name_.c_str(), W_OK) == 0 : errno == ENOENT);
    destination_ = follow_links(name_);
    open_draft();
    if (exists && descriptor_ >= 0) fchmod(descriptor_, status.st_mode & ACCESSPERMS);
  }
  check(descriptor_ >= 0);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_path_.empty()) unlink(draft_path_.c_str());
}

void OutputFile::open_draft() {
#ifdef O_TMPFILE
  // Naming such a file later takes /proc.
  if (access("/proc/self/fd", X_OK) == 0) {
    const fs::path folder = fs::path(destination_).parent_path();
    descriptor_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
    if (descriptor_ >= 0) return;
  }
#endif
  draft_path_ = hidden_name_beside(destination_);
  descriptor_ = open(draft_path_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
}

void OutputFile::write(std::string_view content) {
  if (pending_.size() + content.size() > kBlockBytes) {
    write_through(pending_);
    pending_.clear();
  }
  if (content.size() > kBlockBytes) return write_through(content);
  pending_ += content;
}

void OutputFile::commit() {
  write_through(pending_);
  pending_.clear();
  if (destination_.empty()) return;
  check(fsync(descriptor_) == 0 || errno == EINVAL);  // Some disks report being full only here.
  if (draft_path_.empty()) {
    const std::string draft = fmt::format("/proc/self/fd/{}", descriptor_);
    const auto link_as = [&](const std::string& path) {
      return linkat(AT_FDCWD, draft.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
    };
    if (link_as(destination_)) return;
    draft_path_ = hidden_name_beside(destination_);  // Only a rename replaces a file at one stroke.
    check(link_as(draft_path_));
  }
  check(rename(draft_path_.c_str(), destination_.c_str()) == 0);
  draft_path_.clear();
}

bool OutputFile::is_terminal() const { return isatty(descriptor_) != 0; }

void OutputFile::write_through(std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor_, content.data(), content.size());
    check(written >= 0 || errno == EINTR);
    content.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void OutputFile::check(bool succeeded) const {
  if (succeeded) return;
  throw Error(printable(fmt::format("cannot write {}: {}", name_, std::strerror(errno))));
}

}  // namespace flashover
