// The check for memory that is not there.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace flashover {

// Throws an OutOfMemory that names `purpose` unless the machine, the container and the process's
// limits all have `bytes` more to give. Being refused early beats being killed late.
void require_memory(std::uint64_t bytes, std::string_view purpose);

// For a mapped file that is about to be read whole. Its pages count as resident, but the system can
// take them back, so only the user's limit can refuse them.
void admit_mapping(std::span<const char> mapping, std::string_view purpose);

// While one is allowed, this thread's allocations count but are not refused. It is for the short
// steps that cannot be left halfway, such as taking in a message.
class Overdraft {
 public:
  explicit Overdraft(bool is_allowed = true);
  ~Overdraft();

  Overdraft(const Overdraft&) = delete;
  Overdraft& operator=(const Overdraft&) = delete;

 private:
  bool was_allowed_;
};

}  // namespace flashover
