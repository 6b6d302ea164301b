// The checksum of a .flo file, written from docs/flo-format.md apart from the product's.
#pragma once

#include <xxhash.h>

#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace flashover::test {

// `file`, of at least 8 bytes, with the checksum that its content calls for.
inline std::string sealed(std::string file) {
  const std::string content = file.substr(0, file.size() - 8);
  std::vector<std::uint64_t> hashes;
  for (std::size_t at = 0; at < content.size(); at += 1 << 20) {
    const std::string block = content.substr(at, 1 << 20);
    hashes.push_back(XXH3_64bits(block.data(), block.size()));
  }
  const std::uint64_t checksum = XXH3_64bits(hashes.data(), 8 * hashes.size());
  std::memcpy(&file[content.size()], &checksum, 8);
  return file;
}

}  // namespace flashover::test
