// Tables as people have them give the graph of the clean file, or a message that names the cause.
#include "io/loading.hpp"

namespace flashover::test {
namespace {

using Texts = std::initializer_list<const char*>;

TEST(EdgeList, AnySeparatorCommentAndLineEnd) {
  for (const char* const text :
       Texts{"1 2\n2 3\n", "1\t2\n2\t3", "1,2\r\n2,3\r\n", "1;2\r2;3\r", "1|2\r\r\n2|3\r\r\n",
             "\uFEFF1 2\n\uFEFF2 3\n\x1A", "  1 \t 2 \n\n \n2\t\t3\n", "1\t2\n2 3\n",
             "1 , 2\n2, 3\n,\n", "# a, b\n% c\n1 2 # d, e\n// f\n2 3\n",
             "\"1\",\"2\"\n\"2\",\"3\"\n", "1,2,\n2,3,\n", ",1,2\n,2,3\n", "sep=:\n1:2\n2:3\n",
             "```csv\n1,2\n2,3\n```\n", "1 2 {}\n2 3 {}\n", "1\u00A0,2\n2,3\n",
             "1 2 friend\n2 3 foe\n", "1 2 1247658439\n2 3 1247660019.5\n"}) {
    EXPECT_EQ(weights(text), "1>2:1 2>3:1 3") << text;
  }
}

TEST(EdgeList, AnySpellingOfWeights) {
  for (const char* const text :
       Texts{"a b 0.5\nb c 0.001\n", "a b .5\nb c 1e-3\n", "a,b,50%\nb,c,0.1 %\n",
             "a;b;0,5\nb;c;0,001\n", "a b 0,5\nb c 0,001\n", "a\tb\t0,5\nb\tc\t+1E-3\n",
             "a,b,\"0,5\"\nb,c,\"0,001\"\n", "a b 0.5 1247658439\nb c 0.001 1247658440\n",
             "a b {'note': 'x, weight: 9', 'weight': 0.5}\nb c {\"weight\": np.float64(0.001)}\n",
             "a,b,{'k': [1, 2], 'p': 0.5}\nb,c,{'p': 0.001}\n"}) {
    EXPECT_EQ(weights(text), "a>b:0.5 b>c:0.001 c") << text;
  }
  EXPECT_EQ(weights("a c {'weight': 3}\nb c {}\n"), "a>c:0.75 b>c:0.25 c");
  EXPECT_EQ(weights("a;c;1,500\nb;c;4,5\n"), "a>c:0.25 b>c:0.75 c");
  EXPECT_THAT(refusal("a,c,\"1,500\"\nb,c,2\n"), HasSubstr("thousands separator"));
  EXPECT_THAT(refusal("a;c;1.500\nb;c;2,5\n"), HasSubstr("thousands separator"));
}

TEST(EdgeList, NamesComeBackAsWritten) {
  EXPECT_EQ(arcs("Ann Lee,Bo Wu\nBo Wu,Cy\n"), "Ann Lee>Bo Wu Bo Wu>Cy Cy");
  EXPECT_EQ(arcs("Room 1\t5\nRoom 2\t5\n"), "5 Room 1>5 Room 2>5");
  EXPECT_EQ(arcs("Lee, A;Wu, B\nWu, B;Lee, A\n"), "Lee, A>Wu, B Wu, B>Lee, A");
  EXPECT_EQ(arcs("\"a, b\" \"c d\"\n\"c d\" e\n"), "a, b>c d c d>e e");
  EXPECT_EQ(arcs("from,to\n\"a,\"\"b\"\"\",\"c\r\nd\"\n"), "a,\"b\">c\nd c\nd");
  EXPECT_EQ(arcs("\"Doc\" Lee\t5\" disk\n"), "\"Doc\" Lee>5\" disk 5\" disk");
  EXPECT_EQ(arcs("# tags\n#a #b\n#b c\n"), "#a>#b #b>c c");
  EXPECT_EQ(arcs("from,to\nx,y\n#a,x\n# note, here\n"), "#a>x x>y y");
  EXPECT_THAT(notes("x y\n#a x\n"), HasSubstr("1 comment among the edges skipped"));
}

TEST(EdgeList, NamesThatWereProbablyNotMeantGetANote) {
  EXPECT_THAT(notes("from,to\nAnn Lee,Ann\u00A0Lee\n"), HasSubstr("look alike"));
  EXPECT_THAT(notes("Zoë Zoe\u0308\n"), HasSubstr("look alike"));
  EXPECT_THAT(notes("2.60130E+18 7\n"), HasSubstr("a spreadsheet rounded"));
  EXPECT_EQ(notes("Zoë Zoé\nZoé O\u2019Neil\n"), "");
  std::string numbers = "0 l\n";
  for (int i = 1; i < 30; ++i) numbers += std::to_string(i) + " 0\n";
  EXPECT_THAT(notes(numbers), HasSubstr("but 'l' is not"));
}

TEST(EdgeList, ASpreadsheetsErrorIsNoComment) {
  for (const char* const text : {"#N/A,2\n2,3\n", "2 3\n#N/A 2\n"}) {
    EXPECT_EQ(arcs(text), "#N/A>2 2>3 3") << text;
    EXPECT_THAT(notes(text), HasSubstr("'#N/A' was read as a node")) << text;
  }
  EXPECT_THAT(refusal("1 2 0.5\n2 3 #DIV/0!\n"), HasSubstr("line 2: the weight '#DIV/0!'"));
}

TEST(EdgeList, HeadersAreNeverEdges) {
  for (const char* const text :
       Texts{"source,target\nal,bo\nbo,cy\n",
             "TO,From\nbo,al\ncy,bo\n",
             "src dst\nal bo\nbo cy\n",
             "Target Node\tSource Node\nbo\tal\ncy\tbo\n",
             "id,to_user,from_user\n7,bo,al\n9,cy,bo\n",
             ",0,1\n0,al,bo\n1,bo,cy\n",
             "\"\",\"V1\",\"V2\"\n\"1\",\"al\",\"bo\"\n\"2\",\"bo\",\"cy\"\n",
             "\"from\" \"to\"\n\"1\" \"al\" \"bo\"\n\"2\" \"bo\" \"cy\"\n",
             "u,v\nal,bo\nbo,cy\n",
             "user_id,friend_id\nal,bo\nbo,cy\n",
             "Gene A,Gene B\nal,bo\nbo,cy\n",
             "u v\nal bo\nu v\nbo cy\n",
             "protein1 protein2\nal bo\nbo cy\n",
             "wer,wen,oft\nal,bo,3\nbo,cy,4\n",
             "Our network,\n,\nsource,target\nal,bo\nbo,cy\n",
             "Our network\n\nfrom to\nal bo\nbo cy\n",
             "Who knows whom\nnode1,node2\nal,bo\nbo,cy\n",
             "from,to\nal,bo\nfrom,to\nbo,cy\n",
             "# target source\nbo al\ncy bo\n",
             "from,to,notes\nal,bo,\nbo,cy,\"x;y\"\n"}) {
    EXPECT_EQ(arcs(text), "al>bo bo>cy cy") << text;
  }
  EXPECT_EQ(arcs("u v\n1 bo\n"), "1>bo bo");
  EXPECT_EQ(arcs("left right\n1 2\n2 3\n"), "1>2 2>3 3");
  EXPECT_THAT(notes("wer wen\n1 2\n2 3\n"), HasSubstr("was taken for a header"));
  EXPECT_EQ(arcs("cat,dog\nal,bo\n", "header=yes"), "al>bo bo");
}

TEST(EdgeList, AsPandasAndRWriteThem) {
  EXPECT_EQ(arcs("0,1\na,b\nb,c\n"), "a>b b>c c");
  EXPECT_EQ(weights("0,1,2\n5,6,0.5\n6,7,0.25\n"), "5>6:0.5 6>7:0.25 7");
  EXPECT_EQ(arcs("0,1,2\n1,2,3\n"), "0>1 1>2 2");
  EXPECT_EQ(arcs("\"from\" \"to\"\n\"2\" \"a\" \"b\"\n\"5\" \"b\" \"c\"\n"), "a>b b>c c");
  EXPECT_EQ(arcs("\"from\" \"to\"\n\"2\" 7 8\n\"5\" 8 9\n"), "7>8 8>9 9");
  EXPECT_EQ(arcs("from\tto\n1\ta\tb\n2\tb\tc\n"), "a>b b>c c");
  EXPECT_THAT(notes("from to\n1 7 8\n2 8 9\n", "columns=from,to"), HasSubstr("one name short"));
  EXPECT_THAT(notes("from,to\n1,a,b\n2,b,c\n"), HasSubstr("taken for row numbers"));
  EXPECT_EQ(arcs("from,to\n1,a,monday\n2,b,friday\n", "columns=from,to"), "1>a 2>b a b");
  EXPECT_EQ(arcs("from,to\n\"1\",2,0.5\n\"5\",3,0.5\n", "columns=from,to"), "1>2 2 3 5>3");
}

TEST(EdgeList, AHashtagTakenForAnOpeningCommentGetsANote) {
  EXPECT_THAT(notes("#ai,bob\n#ml,bob\nbob,cy\ncy,bob\n"), HasSubstr("2 comments above"));
  EXPECT_EQ(notes("# my, graph\nbob,cy\ncy,bob\n"), "");
}

TEST(EdgeList, EdgesAreNeverHeaders) {
  EXPECT_EQ(arcs("a b\n"), "a>b b");
  EXPECT_EQ(arcs("u v\nv w\n"), "u>v v>w w");
  EXPECT_EQ(arcs("u v\nu v\n"), "u>v v");
  EXPECT_EQ(arcs("U V\nal bo\n"), "al>bo bo");
  for (const char* const doubtful :
       {"u v\nal b\n", "x y\nal bo\n", "x y\nal bo\nx y\n", "wer\twen\nal\tbo\n"}) {
    EXPECT_THAT(notes(doubtful), HasSubstr("was read as an edge; --header yes")) << doubtful;
  }
  EXPECT_EQ(notes("x y\nal x\n"), "");
  EXPECT_EQ(arcs("hub Zoë\nhub -1\nhub 7\n"), "-1 7 Zoë hub>-1,7,Zoë");
  EXPECT_EQ(arcs("user1,user2\nuser3,user4\n"), "user1>user2 user2 user3>user4 user4");
  EXPECT_EQ(arcs("ab cd\nef gh\n9 0\n"), "0 9>0 ab>cd cd ef>gh gh");
  EXPECT_EQ(arcs("in on\nfrom to\nto in\n"), "from>to in>on on to>in");
  EXPECT_EQ(arcs("from,to\na,b\n", "header=no"), "a>b b from>to to");
  EXPECT_THAT(notes("cat,dog\nal,bo\n"), HasSubstr("read as an edge; --header yes"));
  EXPECT_THAT(refusal("source target\nsource a\na target\n"), HasSubstr("--header"));
}

TEST(EdgeList, ColumnsAreFoundByNameOrChosen) {
  const char* const text = "Weight,Year,Target,Source\n1,2001,c,a\n3,2001,c,b\n";
  EXPECT_EQ(weights(text), "a>c:0.25 b>c:0.75 c");
  EXPECT_EQ(weights(text, "columns=source,target"), "a>c:0.5 b>c:0.5 c");
  EXPECT_EQ(weights(text, "columns=4,3,year"), "a>c:0.5 b>c:0.5 c");
  EXPECT_EQ(weights(text, "columns=3,4,1"), "a b c>a:1,b:1");
  EXPECT_THAT(refusal(text, "columns=source,aim"), HasSubstr("no column is named 'aim'"));
  for (const std::string bad : {"1", "1,1", "0,1", "1,,2", "1,2,3,4", "-1,2"}) {
    EXPECT_THAT(refusal(text, "columns=" + bad), HasSubstr("usage: --columns")) << bad;
  }
  EXPECT_EQ(weights("from,to,km\na,c,1\nb,c,3\n"), "a>c:0.5 b>c:0.5 c");
  EXPECT_THAT(notes("from,to,km\na,c,5\nb,c,3\n"), HasSubstr("'km' is not used"));
  EXPECT_EQ(weights("a c 1e9\nb c 3e9\n"), "a>c:0.5 b>c:0.5 c");
  EXPECT_EQ(weights("a c 1e9\nb c 3e9\n", "columns=1,2,3"), "a>c:0.25 b>c:0.75 c");
}

TEST(EdgeList, TheFileMaySayThatItIsUndirected) {
  for (const char* const text :
       Texts{"% sym unweighted\n% 1 2 2\n1 2\n", "# Undirected graph: x\n1\t2\n",
             "Source,Target,Type\n1,2,Undirected\n"}) {
    EXPECT_EQ(arcs(text), "1>2 2>1") << text;
    EXPECT_EQ(arcs(text, "directed"), "1>2 2") << text;
  }
  const char* const mixed = "Source,Target,Type\na,b,undirected\nb,c,Directed\n";
  EXPECT_EQ(arcs(mixed), "a>b b>a,c c");
  EXPECT_EQ(arcs(mixed, "undirected"), "a>b b>a,c c>b");
  EXPECT_EQ(arcs("% bip unweighted\n1 1\n"), "left:1>right:1 right:1>left:1");
  EXPECT_EQ(weights("% asym positive\n1 3 3\n2 3\n"), "1>3:0.75 2>3:0.25 3");
}

TEST(EdgeList, ASizeLineIsNoEdge) {
  EXPECT_EQ(arcs("3 2\n0 1\n1 2\n"), "0>1 1>2 2");
  EXPECT_EQ(arcs("9 2\n0 1\n1 9\n"), "0>1 1>9 9");
  EXPECT_EQ(arcs("50 70\n0 1 0.5\n1 2 0.5\n"), "0>1 1>2 2");
  EXPECT_EQ(arcs("3,2,\n0,1,0.5\n1,2,0.5\n"), "0>1 1>2 2");
  EXPECT_EQ(arcs("3 2\n0,1\n1,2\n"), "0>1 1>2 2");
  EXPECT_THAT(notes("50 70\n0 1 0.5\n"), HasSubstr("50 nodes and 70 edges, but"));
  EXPECT_EQ(arcs("8 2\n0 1\n1 9\n"), "0>1 1>9 2 8>2 9");
  EXPECT_EQ(arcs("3 5\n0 1\n1 2\n"), "0>1 1>2 2 3>5 5");
  EXPECT_EQ(arcs("3 2\n0 1\n1 2\n", "header=no"), "0>1 1>2 2 3>2");
  EXPECT_EQ(arcs("3 5\n0 1\n1 2\n", "header=yes"), "0>1 1>2 2");
  EXPECT_EQ(arcs("1000000000000 1\n1 2 0.5\n"), "1>2 2");
}

TEST(EdgeList, ABadLineIsAnErrorWithItsNumberAndCause) {
  for (const auto& [text, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"1 2\n3\n4 5\n", "graph, line 2: expected 2 fields, found 1"},
           {"1 2\n\n2 3 4 5\n4 5\n", "line 3: expected 2 fields, found 4"},
           {"1 2\n2 3 0.5\n4 5\n", "line 2: expected 2 fields, found 3"},
           {"1 2 0.5\n2 3\n4 5 0.5\n", "line 2: expected 3 fields, found 2"},
           {"oops\n1 2\n2 3\n", "line 1: expected 2 fields"},
           {"from,to\nLee, Ann,Bo\nBo,Cy\nCy,Di\n", "line 2: expected 2 fields, found 3"},
           {"from,to\nLee, Ann,Bo\n", "line 2: expected 2 fields, found 3"},
           {"from,to,weight\na,b,1\nb,c,\n", "line 3: the weight is missing"},
           {"from,to,weight\na,b,1\nTotal,,1\n", "line 3: a node's name is missing"},
           {",2,0.5\n3,4,0.5\n", "line 1: a node's name is missing"},
           {"from to\n1 5 6\n2 6 7\n", "line 2: expected 2 fields, found 3"},
           {"1,2,\n2,3,0.5\n3,4,0.5\n", "line 1: the weight is missing"},
           {"source,weight\na,1\nb,2\n", "no pair of node columns"},
           {"a b NaN\nc d 0.5\n", "line 1: the weight 'NaN' is not a finite number"},
           {"a b n/a\nc d 0.5\n", "line 1: the weight 'n/a' is not a number"},
           {"1 2 x\n2 3 0.5\n", "line 1: the weight 'x' is not a number"},
           {"a b 1\nb c 1e999\n", "line 2: the weight '1e999'"},
           {"a b 1\nb c 1e200\n", "beyond the limit"},
           {"a,b\n\"b,c\nc,d\n", "line 2: a quote is opened and never closed"},
           {"from,to,type\na,b,Directed\nb,c,Both\n", "line 3: the type 'Both'"},
           {"al knows bo\nbo knows cy\n", "--columns 1,3"},
           {"0 1 1\n1 0 1\n1 1 0\n", "looks like a matrix"},
           {",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "looks like a matrix"},
           {"from,to\n", "no edges"},
           {"# nothing\n", "no edges"},
           {" \n\n", "the file is empty"},
           {"a b\n\x1B[2J\n", "'\\x1b[2J'"}}) {
    EXPECT_THAT(refusal(text), HasSubstr(cause)) << text;
  }
  EXPECT_THAT(refusal("a " + std::string(70'000, 'b') + "\nb c\n" + std::string(99, '\n')),
              HasSubstr("limit of 64 KiB"));
}

TEST(EdgeList, ChunksHideNoFaultAndCutNoCell) {
  std::string plain;
  std::string quoted = "from,to\n";
  for (int i = 0; i < 30'000; ++i) {
    plain += i % 10'000 == 9'999 ? "oops\n" : "1000000 " + std::to_string(i) + "\n";
    quoted += "hub,\"a,b\nc,d\n" + std::to_string(i) + "\"\n";
  }
  EXPECT_THAT(refusal(plain, "threads=4"), HasSubstr("line 10000:"));
  const LoadReport report = load(quoted, "threads=4").report;
  EXPECT_EQ(report.nodes, 30'001);
  EXPECT_EQ(report.arcs, 30'000);
}

}  // namespace
}  // namespace flashover::test
