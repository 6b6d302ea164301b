// Archives, encodings, and files on their way in and out.
#include <zlib.h>
#include <zstd.h>

#include <filesystem>

#include "io/limits.hpp"
#include "io/loading.hpp"
#include "text/escape.hpp"

namespace flashover::test {
namespace {

using namespace std::string_literals;
namespace fs = std::filesystem;

std::string gzip(const std::string& text) {
  const ScratchFolder folder;
  gzFile file = gzopen(folder.path("a").c_str(), "wb");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return file_content(folder.path("a"));
}

std::string zstd(const std::string& text) {
  std::string packed(ZSTD_compressBound(text.size()), '\0');
  packed.resize(ZSTD_compress(packed.data(), packed.size(), text.data(), text.size(), 1));
  return packed;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

void write_file(const std::string& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

TEST(Archives, AreUnpackedWholeOrRefused) {
  for (const auto pack : {gzip, zstd}) {
    const std::string packed = pack("a b\nb c\n");
    EXPECT_EQ(arcs(packed), "a>b b>c c");
    EXPECT_EQ(arcs(packed + pack("c d\nd e\n")), "a>b b>c c>d d>e e");
    EXPECT_EQ(arcs(pack("a b" + std::string(3 << 20, '\n') + "b c")), "a>b b>c c");
    for (std::size_t size = 4; size < packed.size(); ++size) {
      EXPECT_THAT(refusal(packed.substr(0, size)), HasSubstr("is truncated")) << size;
    }
    EXPECT_THAT(refusal(packed + "c d\nd e\n"), HasSubstr("is damaged"));
    EXPECT_THAT(refusal(pack("")), HasSubstr("empty"));
  }
  std::string flipped = gzip("a b\nb c\n");
  flipped[12] ^= 1;
  EXPECT_THAT(refusal(flipped), HasSubstr("gzip archive"));
}

TEST(Archives, CannotExpandWithoutBound) {
  const std::string megabyte = zstd(std::string(1 << 20, 'a'));
  std::string bomb;
  for (int i = 0; i < 1000; ++i) bomb += megabyte;
  EXPECT_THAT(refusal(bomb), HasSubstr("expands more than"));
}

TEST(Encodings, GiveTheSameNames) {
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(arcs(utf16(u"\uFEFFZoë\t😀\r\n", big_endian)), "Zoë>😀 😀");
    EXPECT_EQ(arcs(utf16(u"Zoë,Al\r\n", big_endian)), "Al Zoë>Al");
  }
  EXPECT_EQ(arcs("Zo\xEB \x80\x9F\nZoë x\n"), "Zoë>x,€Ÿ x €Ÿ");
  EXPECT_THAT(notes("Zo\xEB x\n"), HasSubstr("Windows-1252"));
  EXPECT_EQ(arcs("<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node "
                 "id='\xD1'/></graph></graphml>"),
            "я");
  EXPECT_THAT(refusal(utf16(u"\uFEFFa b\n", false) + "x"), HasSubstr("UTF-16"));
}

TEST(InputFiles, OfTheWrongKindAreNamed) {
  EXPECT_THAT(refusal("PK\x03\x04\0\0xl/workbook.xml"s), HasSubstr("save as CSV"));
  EXPECT_THAT(refusal("\xD0\xCF\x11\xE0\xA1\xB1"), HasSubstr("save as CSV"));
  EXPECT_THAT(refusal("BZh91AY&SY"), HasSubstr("bzip2"));
  EXPECT_THAT(refusal("a b\nb\0 c\n"s), HasSubstr("line 2: a NUL byte"));
  EXPECT_THAT(refusal(std::string(kMaxLineBytes + 1, 'a')), HasSubstr("limit of 64 MiB"));
  const ScratchFolder folder;
  Progress progress;
  EXPECT_THAT([&] { read_bytes(folder.path(), progress); },
              testing::ThrowsMessage<InputError>(HasSubstr("directory")));
  EXPECT_THAT([&] { read_bytes(folder.path("absent"), progress); },
              testing::ThrowsMessage<InputError>(HasSubstr("absent: No such file")));
}

TEST(Memory, ThatIsNotThereIsRefusedBeforehand) {
  EXPECT_THAT([] { require_memory(std::uint64_t{1} << 60, "this"); },
              testing::ThrowsMessage<Error>(HasSubstr("not enough memory: this needs")));
}

TEST(OutputFiles, AppearOnlyOnCommit) {
  const ScratchFolder folder;
  const std::string path = folder.path("out");
  const std::string large(1 << 20, 'x');
  OutputFile(path).write(large);
  EXPECT_TRUE(fs::is_empty(folder.path()));
  write_file(path, "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("out", folder.path("link"));

  OutputFile file(folder.path("link"));
  file.write("new ");
  file.write(large);
  EXPECT_EQ(file_content(path), "old");
  file.commit();
  EXPECT_EQ(file_content(path), "new " + large);
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 2);
}

TEST(OutputFiles, ReportWhatTheSystemRefuses) {
  const ScratchFolder folder;
  EXPECT_THROW(OutputFile(folder.path("no/such")), Error);
  EXPECT_THROW(OutputFile(folder.path("")), Error);
  EXPECT_THAT([] { write_file("/dev/full", "x"); },
              testing::ThrowsMessage<Error>(HasSubstr("No space")));
  write_file("/dev/null", "x");
  EXPECT_TRUE(fs::is_character_file("/dev/null"));
}

TEST(Escapes, KeepNamesText) {
  EXPECT_EQ(csv_field("Zoë Lee"), "Zoë Lee");
  EXPECT_EQ(csv_field("-1"), "-1");
  EXPECT_EQ(csv_field("a,\"b\""), "\"a,\"\"b\"\"\"");
  for (const std::string name : {"=1+1", "+x", "-x", "@x", "\tx", "'=x", "''@x"}) {
    EXPECT_EQ(csv_field(name), "\"'" + name + '"');
    EXPECT_EQ(without_formula_guard('\'' + name), name);
  }
  EXPECT_EQ(printable("Zoë \x1B[0m\n\x7F\u009B\xFF"), "Zoë \\x1b[0m\\x0a\\x7f\\xc2\\x9b\\xff");
}

}  // namespace
}  // namespace flashover::test
