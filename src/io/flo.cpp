#include "io/flo.hpp"

#include <fmt/format.h>
#include <xxhash.h>
#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>  // The same hash, with the widest vectors of this processor.
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "graph/soundness.hpp"
#include "io/limits.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr std::string_view kMagic =
    "\x89"
    "FLO\r\n\x1A\n";
constexpr std::uint32_t kVersion = 1;
constexpr std::size_t kAlignment = 64;
constexpr std::size_t kTrailerBytes = 64;  // Zeros, then the checksum.
constexpr std::size_t kChecksumBlock = std::size_t{1} << 20;

struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  Direction direction;
  WeightScheme scheme;
  Model model;
  std::uint8_t simple;
  double constant;
  std::uint64_t seed;
  std::array<std::uint64_t, 12> lengths;  // Of each section, in elements.
};
static_assert(sizeof(Header) == 128 && std::endian::native == std::endian::little);
static_assert(kTrailerBytes >= kBufferPadding);
static_assert(static_cast<int>(Model::kIndependentCascade) == 0 &&
              static_cast<int>(Model::kLinearThreshold) == 1);

struct Sections {
  NodeNames::Arrays names;
  Multigraph ties;
  std::span<const Probability> in_weights;
  Adjacency out;

  // In the order of the file.
  template <class Visit>
  void for_each(const Visit& visit) {
    const auto each = [&](auto&... section) {
      std::size_t index = 0;
      (visit(section, index++), ...);
    };
    each(names.numbers, names.ends, names.letters, ties.offsets, ties.sources, in_weights,
         out.offsets, out.neighbours, out.weights, ties.repeats, ties.edge_offsets, ties.values);
  }
};

std::size_t padding_after(std::size_t bytes) { return -bytes % kAlignment; }

// Blocks are hashed apart so that threads can share the work.
std::uint64_t hash_of_hashes(const std::vector<std::uint64_t>& hashes) {
  return XXH3_64bits(hashes.data(), hashes.size() * sizeof(std::uint64_t));
}

bool checksum_holds(std::string_view file, int threads) {
  const std::string_view content = file.substr(0, file.size() - sizeof(std::uint64_t));
  std::vector<std::uint64_t> hashes((content.size() + kChecksumBlock - 1) / kChecksumBlock);
  parallel_blocks(threads, content.size(), kChecksumBlock, [&](int, auto begin, auto end) {
    hashes[begin / kChecksumBlock] = XXH3_64bits(content.data() + begin, end - begin);
  });
  const std::uint64_t checksum = hash_of_hashes(hashes);
  return std::memcmp(&checksum, content.end(), sizeof checksum) == 0;
}

class ChecksummedOutput {
 public:
  explicit ChecksummedOutput(OutputFile& out) : out_(out) {}

  void write(const void* data, std::size_t size) {
    for (std::string_view rest(static_cast<const char*>(data), size); !rest.empty();) {
      const std::string_view part = rest.substr(0, kChecksumBlock - block_.size());
      block_ += part;
      rest.remove_prefix(part.size());
      if (block_.size() == kChecksumBlock) flush();
    }
  }

  void write_zeros(std::size_t count) { write(std::string(count, '\0').data(), count); }

  void finish() {
    write_zeros(kTrailerBytes - sizeof(std::uint64_t));
    flush();
    const std::uint64_t checksum = hash_of_hashes(hashes_);
    out_.write({reinterpret_cast<const char*>(&checksum), sizeof checksum});
  }

 private:
  void flush() {
    hashes_.push_back(XXH3_64bits(block_.data(), block_.size()));
    out_.write(block_);
    block_.clear();
  }

  OutputFile& out_;
  std::string block_;
  std::vector<std::uint64_t> hashes_;
};

Header read_header(const Bytes& file) {
  if (!is_flo(file.view())) file.fail("this is not a .flo file");
  if (file.content.size() < sizeof(Header) + kTrailerBytes) file.fail("the .flo file is truncated");
  Header header{};
  std::memcpy(&header, file.content.data(), sizeof header);
  if (header.version != kVersion) {
    file.fail(
        fmt::format("the .flo file is damaged or from a newer Flashover: it has version {}, "
                    "and this release reads {}",
                    header.version, kVersion));
  }
  return header;
}

Sections map_sections(const Header& header, const Bytes& file) {
  std::string_view rest = file.view().substr(0, file.content.size() - kTrailerBytes);
  rest.remove_prefix(sizeof header);
  Sections sections;
  sections.for_each([&]<class Section>(Section& section, std::size_t index) {
    using Item =
        typename Section::value_type;  // NOLINT(readability-redundant-typename): for Clang 14.
    const std::uint64_t length = header.lengths[index];
    if (length > rest.size() / kAlignment * kAlignment / sizeof(Item)) {
      file.fail("the .flo file is truncated or damaged: it is shorter than its header says");
    }
    section = SharedArray<Item>({reinterpret_cast<const Item*>(rest.data()), length},
                                file.content.owner());
    rest.remove_prefix(section.size_bytes() + padding_after(section.size_bytes()));
  });
  if (!rest.empty()) file.fail("the .flo file is damaged: it is longer than its header says");
  return sections;
}

bool is_sound(const Header& header) {
  return header.direction <= Direction::kMixed && header.scheme > WeightScheme::kAuto &&
         header.scheme <= WeightScheme::kRandom && header.model <= Model::kLinearThreshold &&
         header.simple <= 1 && header.constant >= 0 && header.constant <= 1;
}

}  // namespace

bool is_flo(std::string_view bytes) { return bytes.starts_with(kMagic.substr(0, 4)); }

LoadedNetwork read_flo(const Bytes& file, Model model, int threads) {
  const Header header = read_header(file);
  Sections sections = map_sections(header, file);
  if (!checksum_holds(file.view(), threads)) {
    file.fail("the .flo file is damaged: its checksum does not match");
  }
  constexpr std::string_view kUnsound = "the .flo file is damaged: it does not describe a graph";
  if (!is_sound(header) || sections.names.numbers.size() + sections.names.ends.size() > kMaxNodes ||
      !are_sound(sections.names, threads)) {
    file.fail(kUnsound);
  }

  LoadReport report;
  report.format = "flo";
  report.direction = header.direction;
  report.weights = {header.scheme, header.constant, header.seed, header.simple != 0, header.model};
  Multigraph& ties = sections.ties;
  ties.names = NodeNames(sections.names);
  const Graph graph(ties.names, sections.out, {ties.offsets, ties.sources, sections.in_weights},
                    file.content.owner(),
                    report.weights.simple ? SharedArray<std::uint32_t>() : ties.repeats);
  const bool bounded = model == Model::kLinearThreshold && report.weights.bounds_in_weights();
  if (!is_sound(graph, bounded, threads) || !has_sound_edges(ties, kMaxValue, threads)) {
    file.fail(kUnsound);
  }
  return {graph, report, ties};
}

void write_flo(const LoadedNetwork& network, OutputFile& out) {
  const WeightRule& rule = network.report.weights;
  Header header{{},
                kVersion,
                network.report.direction,
                rule.scheme,
                rule.model,
                static_cast<std::uint8_t>(rule.simple),
                rule.constant,
                rule.seed,
                {}};
  kMagic.copy(header.magic.data(), header.magic.size());
  Sections sections{network.graph.names().arrays(), network.ties, network.graph.in().weights,
                    network.graph.out()};
  sections.for_each([&](auto& section, std::size_t i) { header.lengths[i] = section.size(); });

  ChecksummedOutput checksummed(out);
  checksummed.write(&header, sizeof header);
  sections.for_each([&](auto& section, std::size_t) {
    checksummed.write(section.data(), section.size_bytes());
    checksummed.write_zeros(padding_after(section.size_bytes()));
  });
  checksummed.finish();
}

}  // namespace flashover
