// A name in three words, which are hashed and compared without a loop or a call.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace flashover {

// A short name is its letters, then zeros, and its length in the last byte. A long one is its
// hash, the address of its letters, and its length with kLong.
class PackedName {
 public:
  static constexpr std::size_t kBytes = 24;

  PackedName() = default;  // Uninitialised.

  // The letters of a long name must outlive the result.
  static PackedName of(std::string_view name);

  // The same but faster, where kBytes from the start of `name` are readable.
  static PackedName of_padded(std::string_view name) {
    static_assert(std::endian::native == std::endian::little);
    if (name.size() >= kBytes) return of_long(name);
    const char* const mask = &kMasks[kBytes - name.size()];
    const auto word = [&](int at) { return load(name.data() + at) & load(mask + at); };
    return {word(0), word(8), word(16) | name.size() << kLengthShift};
  }

  bool is_long() const { return (words_[2] & kLong) != 0; }

  // That of a short name points into this object.
  std::string_view view() const {
    if (is_long()) return {std::bit_cast<const char*>(words_[1]), words_[2] - kLong};
    return {reinterpret_cast<const char*>(words_.data()), words_[2] >> kLengthShift};
  }

  // This long name, once its letters are copied to `letters`.
  PackedName moved_to(const char* letters) const {
    return {words_[0], std::bit_cast<std::uintptr_t>(letters), words_[2]};
  }

  std::uint64_t hash() const {
    if (is_long()) return words_[0];
    // Fractions of the square roots of 2, 3 and 5.
    return mix(mix(words_[0] ^ 0x6A09E667F3BCC909, words_[1] ^ 0xBB67AE8584CAA73B) ^ words_[2],
               0x3C6EF372FE94F82B);
  }

  bool operator==(const PackedName& other) const {
    if (((words_[0] ^ other.words_[0]) | (words_[2] ^ other.words_[2])) != 0) return false;
    return words_[1] == other.words_[1] || (is_long() && view() == other.view());
  }

 private:
  static constexpr std::uint64_t kLong = std::uint64_t{1} << 63;
  static constexpr int kLengthShift = 56;

  // kBytes of ones, then as many of zeros.
  static constexpr auto kMasks = [] {
    std::array<char, 2 * kBytes> masks{};
    for (std::size_t i = 0; i < kBytes; ++i) masks[i] = '\xFF';
    return masks;
  }();

  PackedName(std::uint64_t first, std::uint64_t second, std::uint64_t third)
      : words_{first, second, third} {}

  static PackedName of_long(std::string_view name);

  static std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
    const auto product = static_cast<__uint128_t>(a) * b;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
  }

  static std::uint64_t load(const char* at) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof word);
    return word;
  }

  std::array<std::uint64_t, 3> words_;
};

}  // namespace flashover
