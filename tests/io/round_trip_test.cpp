// What is written reads back as the same graph, and .flo files are opened or refused whole.
#include <rapidcheck.h>

#include "graph/generate.hpp"
#include "io/flo_seal.hpp"
#include "io/loading.hpp"
#include "io/network.hpp"

namespace flashover::test {
namespace {

// Pieces that mean something to one of the readers.
std::string awkward_name() {
  const std::vector<std::string> pieces = {
      "0",      "1",      "2",         "-1",      "007",  "1.5", "a",     "Zoë",     "source",
      "target", "weight", "a b",       "a\tb",    "a\nb", ",",   ";",     "|",       "\"",
      "'",      "#",      "%",         "=",       "@",    "<",   "&",     "{}",      "{'",
      "}",      "[",      "*Vertices", "graph [", "// x", "```", "sep=;", "Directed"};
  std::string name;
  for (int count = *rc::gen::inRange(1, 4); count > 0; --count) name += *rc::gen::elementOf(pieces);
  return name;
}

// A CSV file that leaves nothing to guess.
std::string arbitrary_graph() {
  const bool numbered = *rc::gen::arbitrary<bool>();
  std::vector<std::string> fields(*rc::gen::inRange(1, 7));
  for (std::string& field : fields) {
    field = '"';
    for (const char c : numbered ? std::to_string(*rc::gen::inRange(0, 6)) : awkward_name()) {
      field.append(c == '"' ? 2 : 1, c);
    }
    field += "\",";
  }
  using Words = std::vector<std::string>;
  const auto values =
      *rc::gen::element(Words{""}, Words{"0", "1e-5", "0.3", "1"}, Words{"0.5", "2", "1e9"});
  const auto types =
      *rc::gen::element(Words{"Directed"}, Words{"Undirected"}, Words{"Directed", "Undirected"});
  std::string text = "source,target,type,weight\n";
  for (int edges = *rc::gen::inRange(1, 12); edges > 0; --edges) {
    text += *rc::gen::elementOf(fields);
    text += *rc::gen::elementOf(fields);
    text += *rc::gen::elementOf(types) + ',';
    text += *rc::gen::elementOf(values) + '\n';
  }
  return text;
}

TEST(RoundTrip, EveryFormatGivesTheSameGraphAgain) {
  for (const OutputFormat format :
       {OutputFormat::kEdgeList, OutputFormat::kCsv, OutputFormat::kGraphml, OutputFormat::kFlo}) {
    EXPECT_TRUE(rc::check([&] {
      const std::string text = arbitrary_graph();
      const std::string shape = *rc::gen::element("", "simple ", "undirected ", "reverse ");
      const std::string scheme =
          *rc::gen::element("weights=trivalency", "weights=random", "weights=constant:0.3");
      const LoadedNetwork network = load(text, shape);
      const std::string file = written(network, format);
      RC_LOG() << text << file;
      if (shape != "simple " || format == OutputFormat::kFlo) {
        RC_ASSERT(identical(load(file).graph, network.graph));
      }
      RC_ASSERT(identical(load(file, scheme).graph, load(text, shape + scheme).graph));

      const LoadedNetwork weighted = load(text, shape + scheme);
      const char* const as_written = format == OutputFormat::kFlo ? "" : "weights=file";
      RC_ASSERT(
          identical(load(written(weighted, format, WeightColumn::kProbabilities), as_written).graph,
                    weighted.graph));
    }));
  }
}

TEST(Writers, SpellTheirFormatsAsOtherProgramsExpect) {
  const LoadedNetwork network = load("b =a 0.1\nc c 1\n", "undirected");
  EXPECT_EQ(written(network, OutputFormat::kEdgeList),
            "# Flashover edge list, tab-separated: source target "
            "weight\n=a\tb\t0.1\nb\t=a\t0.1\nc\tc\t0\n");
  EXPECT_EQ(written(network, OutputFormat::kCsv, WeightColumn::kProbabilities),
            "source,target,weight,type\n\"'=a\",b,0.1,Undirected\nc,c,0,Undirected\n");
  EXPECT_THAT(written(network, OutputFormat::kGraphml),
              HasSubstr("<node id=\"c\"/>\n<edge source=\"=a\" target=\"b\"><data "
                        "key=\"weight\">0.1</data></edge>\n</graph>"));
  EXPECT_THROW(written(load("a \x1B\n"), OutputFormat::kGraphml), Error);
}

TEST(Flo, TakesOtherOptionsAsItsSourceWould) {
  const char* const text = "a b 0.25\na b 0.5\nc b 0.125\nb d 0.5\n";
  const std::string file = written(load(text), OutputFormat::kFlo);
  for (const char* const words :
       {"lt", "simple", "reverse", "undirected", "directed", "columns=1,2", "weights=indegree",
        "weights=random seed=5 reverse undirected"}) {
    EXPECT_TRUE(identical(load(file, words).graph, load(text, words).graph)) << words;
  }
  const std::string heavy = written(load("a b 0.7\nc b 0.6\n", "undirected"), OutputFormat::kFlo);
  EXPECT_THAT(refusal(heavy, "lt"), HasSubstr("'b' sum to 1.3"));
  EXPECT_THAT(refusal(heavy, "directed"), HasSubstr("usage:"));
}

// These files never change: every release must open them.
TEST(Flo, Version1StillOpens) {
  const std::string named = file_content(DATA_DIR "/version1-named.flo");
  EXPECT_EQ(weights(named), "Zoë>al:0.625 al>bo:1 bo>al:0.125 cy");
  EXPECT_EQ(weights(named, "lt"), "Zoë>al:0.75 al>bo:1 bo>al:0.125 cy");
  const LoadedNetwork numbered = load(file_content(DATA_DIR "/version1-numbered.flo"));
  EXPECT_EQ(weights(numbered.graph), "1>5:0.25 5>1:0.25,9:0.25 9>5:0.25");
  EXPECT_EQ(numbered.report.summary(), "3 nodes, 4 arcs, undirected, weights constant:0.25");
}

TEST(Flo, ChecksumIsAsDocumented) {
  Progress progress;
  const std::string file =
      written(make_network(generate_graph({GraphKind::kRandom, 1000, 150'000, 1}, 1, progress), {},
                           progress),
              OutputFormat::kFlo);
  EXPECT_TRUE(sealed(file) == file);
  EXPECT_EQ(load(file, "threads=3").report.arcs, 150'000);
}

TEST(Flo, AnyDamageIsRefused) {
  const std::string file = file_content(DATA_DIR "/version1-named.flo");
  ASSERT_FALSE(file.empty());
  for (std::size_t at = 0; at < file.size(); ++at) {
    std::string damaged = file;
    damaged[at] ^= 0x10;
    EXPECT_THROW(load(damaged), InputError) << at;
    if (at >= 4) {
      EXPECT_THROW(load(file.substr(0, at)), InputError) << at;
    }
  }
  EXPECT_THAT(refusal(file + std::string(64, '\0')), HasSubstr("damaged"));
}

TEST(Flo, EveryNameIsChecked) {
  // Threads take 4096 names at a time, so these faults lie on either side of a cut.
  std::string text;
  for (int id = 10'000; id < 15'000; ++id) text += "é" + std::to_string(id) + " é10000\n";
  const std::string file = written(load(text), OutputFormat::kFlo);
  EXPECT_EQ(load(file, "threads=2").report.nodes, 5000);
  for (const std::string name : {"é14094", "é14095", "é14096", "é14998"}) {
    std::string repeated = file;
    ++repeated[file.find(name) + name.size() - 1];
    EXPECT_THAT(refusal(sealed(repeated)), HasSubstr("does not describe a graph")) << name;
  }
  std::string cut_in_a_character = written(load("aé Ω\n"), OutputFormat::kFlo);
  --cut_in_a_character[128];  // Where the first name ends.
  EXPECT_THAT(refusal(sealed(cut_in_a_character)), HasSubstr("does not describe a graph"));
}

TEST(Flo, AValidChecksumExcusesNoImpossibleGraph) {
  // Each section of this file takes 64 bytes, from byte 128 on; the first is empty.
  const std::string file = file_content(DATA_DIR "/version1-named.flo");
  for (std::size_t section = 0; section < 11; ++section) {
    std::string forged = file;
    forged.replace(128 + 64 * section, 8, 8, '\xFF');
    EXPECT_THAT(refusal(sealed(forged)), HasSubstr("does not describe a graph")) << section;
  }
  std::string unordered = file;
  unordered[file.find("Zoë")] = 'z';
  EXPECT_THAT(refusal(sealed(unordered)), HasSubstr("does not describe a graph"));
  std::string newer = file;
  newer[8] = 2;
  EXPECT_THAT(refusal(sealed(newer)), HasSubstr("newer Flashover"));
}

}  // namespace
}  // namespace flashover::test
