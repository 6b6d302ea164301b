// Device memory, kept apart from the host's so that a pointer used on the wrong side is caught.
#pragma once

#include <cstddef>
#include <map>

namespace simt {

// One range of addresses that is inaccessible except while the device works: host code that reads
// through a device pointer crashes, as it would with a GPU.
class DeviceMemory {
 public:
  // Makes the memory accessible for as long as it lives.
  class Access {
   public:
    explicit Access(const DeviceMemory& memory);
    ~Access();

   private:
    const DeviceMemory& memory_;
  };

  DeviceMemory();

  // Filled with a pattern, since device memory does not start as zeros. Null if there is no room.
  void* allocate(std::size_t bytes, int device);
  // False if `pointer` is not the start of an allocation.
  bool free(void* pointer);

  std::size_t allocated_bytes() const { return allocated_bytes_; }

  // Whether the bytes lie within a single allocation of that device.
  bool holds(const void* pointer, std::size_t bytes, int device) const;

  // Whether `pointer` leads to data of the host. Any word may be asked about, pointer or not.
  bool is_on_host(const void* pointer) const;

 private:
  struct Allocation {
    std::size_t bytes;
    int device;
  };

  char* base_;
  std::map<const char*, Allocation> allocations_;
  std::size_t allocated_bytes_ = 0;
};

}  // namespace simt
