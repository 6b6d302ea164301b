#include "io/bytes.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <libdeflate.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zstd.h>
#include <zstd_errors.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <optional>

#include "io/limits.hpp"
#include "support/memory.hpp"
#include "text/escape.hpp"

namespace flashover {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGzipMagic = "\x1F\x8B";
constexpr std::string_view kZstdMagic = "\x28\xB5\x2F\xFD";
constexpr std::string_view kZstdSkippableMagic = "\x50\x2A\x4D\x18";

// Collects bytes of unknown number. realloc moves large blocks without copying them.
class GrowingBytes {
 public:
  // Where the next bytes go.
  std::span<char> room() {
    constexpr std::size_t kStep = std::size_t{1} << 20;
    if (size_ == capacity_) {
      const std::size_t growth = std::max(kStep, capacity_ / 4);
      require_memory(2 * growth, "reading further");
      void* const grown = std::realloc(data_.get(), capacity_ + growth);
      if (grown == nullptr) throw std::bad_alloc();
      std::ignore = data_.release();
      data_.reset(static_cast<char*>(grown));
      capacity_ += growth;
    }
    return {data_.get() + size_, std::min(kStep, capacity_ - size_)};
  }

  void advance(std::size_t bytes) { size_ += bytes; }
  std::size_t size() const { return size_; }

  SharedArray<char> finish() {
    const std::span<const char> content(data_.get(), size_);
    return {content, std::move(data_)};
  }

 private:
  std::unique_ptr<char, void (*)(void*)> data_{nullptr, std::free};
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

SharedArray<char> read_stream(int descriptor, const Bytes& file, Progress& progress) {
  GrowingBytes content;
  for (;;) {
    const std::span<char> room = content.room();
    const ssize_t got = read(descriptor, room.data(), room.size());
    if (got == 0) return content.finish();
    if (got < 0 && errno != EINTR) file.fail(std::strerror(errno));
    content.advance(std::max<ssize_t>(got, 0));
    progress.advance(0);
  }
}

std::optional<SharedArray<char>> map_file(int descriptor, std::size_t size) {
  void* const mapping = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (mapping == MAP_FAILED) return std::nullopt;  // NOLINT(performance-no-int-to-ptr)
  return SharedArray<char>({static_cast<const char*>(mapping), size},
                           {mapping, [size](void* start) { munmap(start, size); }});
}

Bytes read_raw(const std::string& path, Progress& progress) {
  const bool piped = path == "-";
  Bytes file{piped ? "standard input" : path, {}};
  const int descriptor = piped ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) file.fail(std::strerror(errno));
  const std::unique_ptr<const int, void (*)(const int*)> closer(
      &descriptor, [](const int* opened) { close(*opened); });

  struct stat status {};
  if (fstat(descriptor, &status) != 0) file.fail(std::strerror(errno));
  if (S_ISDIR(status.st_mode)) file.fail("this is a directory; name a file in it");
  const bool mappable = S_ISREG(status.st_mode) && lseek(descriptor, 0, SEEK_CUR) == 0;
  const auto mapping = mappable ? map_file(descriptor, status.st_size) : std::nullopt;
  file.mapped = mapping.has_value();
  file.content = mapping ? *mapping : read_stream(descriptor, file, progress);
  return file;
}

std::size_t expansion_limit(const Bytes& archive) {
  return std::max(kFreeExpansionBytes, archive.content.size() * kMaxExpansionRatio);
}

void check_expansion(const Bytes& archive, std::size_t size) {
  if (size <= expansion_limit(archive)) return;
  archive.fail(
      fmt::format("the archive expands more than {}-fold, which is the limit; if it is genuine, "
                  "unpack it first",
                  kMaxExpansionRatio));
}

// The quick way, for the usual sound file of one member whose last four bytes give its size.
std::optional<SharedArray<char>> gunzip_whole(const Bytes& archive) {
  constexpr std::size_t kUsualRatio = 32;
  const std::string_view packed = archive.view();
  std::uint32_t size = 0;
  if (packed.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, packed.data() + packed.size() - sizeof size, sizeof size);
  if (size > packed.size() * kUsualRatio) return std::nullopt;
  require_memory(size, "unpacking the file");

  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> decompressor(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!decompressor) throw std::bad_alloc();
  Buffer<char> content(size);
  std::size_t used = 0;
  const auto result = libdeflate_gzip_decompress_ex(decompressor.get(), packed.data(),
                                                    packed.size(), content.data(), size, &used,
                                                    /*actual_out_nbytes_ret=*/nullptr);
  if (result != LIBDEFLATE_SUCCESS || used != packed.size()) return std::nullopt;
  return SharedArray(std::move(content));
}

SharedArray<char> gunzip(const Bytes& archive, Progress& progress) {
  if (auto whole = gunzip_whole(archive)) return *std::move(whole);
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  GrowingBytes content;
  for (std::string_view rest = archive.view();;) {
    const std::span<char> room = content.room();
    const auto offered = static_cast<uInt>(std::min(rest.size(), room.size()));
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(room.data());
    stream.avail_out = static_cast<uInt>(room.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    rest.remove_prefix(offered - stream.avail_in);
    content.advance(room.size() - stream.avail_out);
    check_expansion(archive, content.size());
    progress.advance(0);
    if (status == Z_STREAM_END) {
      if (rest.find_first_not_of('\0') == std::string_view::npos) return content.finish();
      inflateReset(&stream);
    } else if (status != Z_OK) {
      archive.fail(status == Z_BUF_ERROR ? "the gzip archive is truncated"
                                         : "the gzip archive is damaged");
    }
  }
}

SharedArray<char> unzstd(const Bytes& archive, Progress& progress) {
  const std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> context(ZSTD_createDCtx(),
                                                                        ZSTD_freeDCtx);
  if (!context) throw std::bad_alloc();
  GrowingBytes content;
  for (ZSTD_inBuffer in{archive.content.data(), archive.content.size(), 0};;) {
    const std::span<char> room = content.room();
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    const std::size_t pending = ZSTD_decompressStream(context.get(), &out, &in);
    if (ZSTD_isError(pending) != 0) {
      archive.fail(ZSTD_getErrorCode(pending) == ZSTD_error_frameParameter_windowTooLarge
                       ? "the zstd archive was made with --long; unpack it first"
                       : "the zstd archive is damaged");
    }
    content.advance(out.pos);
    check_expansion(archive, content.size());
    progress.advance(0);
    if (in.pos < in.size) continue;
    if (pending == 0) return content.finish();
    if (out.pos < out.size) archive.fail("the zstd archive is truncated");
  }
}

void refuse_foreign_kinds(const Bytes& file) {
  struct Kind {
    std::size_t offset;
    std::string_view magic;
    std::string_view cause;
  };
  constexpr std::string_view kWorkbook = "this is an Excel or other workbook; save as CSV";
  constexpr std::array<Kind, 11> kKinds = {{
      {0, "\xD0\xCF\x11\xE0", kWorkbook},
      {0, "PK\x03\x04", "this is a zip archive; unpack it first (for a workbook, save as CSV)"},
      {4, "1AY&SY", "this is a bzip2 archive; unpack it first, or pipe it in with bzcat"},
      {0, "\xFD\x37zXZ", "this is an xz archive; unpack it first, or pipe it in with xzcat"},
      {0, "7z\xBC\xAF", "this is a 7z archive; unpack it first"},
      {257, "ustar\0"sv, "this is a tar archive; unpack it first"},
      {257, "ustar  \0"sv, "this is a tar archive; unpack it first"},
      {0, kGzipMagic, "the file was compressed twice; unpack it once first"},
      {0, "PAR1\x15", "this is a Parquet file; save as CSV"},
      {0, "%PDF-", "this is a PDF document"},
      {0, "version https://git-lfs", "this is a Git LFS pointer; fetch the file with git lfs pull"},
  }};
  const std::string_view start = file.view().substr(0, 4096);
  const auto holds = [&](std::string_view part) { return start.find(part) != start.npos; };
  if (start.starts_with("PK\x03\x04") && (holds("xl/") || holds("spreadsheet"))) {
    file.fail(kWorkbook);
  }
  for (const Kind& kind : kKinds) {
    if (start.substr(std::min(kind.offset, start.size())).starts_with(kind.magic)) {
      file.fail(kind.cause);
    }
  }
}

}  // namespace

void Bytes::release(std::string_view part) const {
  if (!mapped) return;
  const std::size_t lead = reinterpret_cast<std::uintptr_t>(part.data()) % sysconf(_SC_PAGESIZE);
  madvise(const_cast<char*>(part.data() - lead), part.size() + lead, MADV_DONTNEED);
}

void Bytes::fail(std::string_view cause) const {
  throw InputError(printable(fmt::format("{}: {}", name, cause)));
}

Bytes read_bytes(const std::string& path, Progress& progress) {
  progress.begin("reading the file");
  return unpack(read_raw(path, progress), progress);
}

Bytes unpack(Bytes file, Progress& progress) {
  if (file.view().starts_with(kGzipMagic)) {
    if (file.mapped) admit_mapping(file.view(), "reading the archive");
    file = {file.name, gunzip(file, progress)};
  } else if (file.view().starts_with(kZstdMagic) || file.view().starts_with(kZstdSkippableMagic)) {
    if (file.mapped) admit_mapping(file.view(), "reading the archive");
    file = {file.name, unzstd(file, progress)};
  }
  refuse_foreign_kinds(file);
  return file;
}

Bytes copy_bytes(std::string name, std::string_view content) {
  return {std::move(name), SharedArray(Buffer<char>(content.begin(), content.end()))};
}

}  // namespace flashover
