#include "Reading.hpp"

#include <filesystem>

#include "Engine.hpp"
#include "able/io/FileError.hpp"
#include "able/io/Formats.hpp"
#include "able/io/MatrixMarket.hpp"
#include "able/io/ReadMatrix.hpp"
#include "able/tpetra/halo/Collectives.hpp"

namespace Anasazi::detail {
namespace {

/// Each rank parses one part of a plain Matrix Market file of coordinates, and sends the entries to their
/// owners.
class SharedReading {
 public:
  SharedReading(const ReadRequest& request, const Teuchos::Comm<int>& comm)
      : request_(request), comm_(comm) {}

  /// Collective. There are no rows for any other file, or if there is a fault in it. Reading it whole then
  /// names the first fault and its line.
  std::optional<SparseRows> read(const std::string& path) {
    if (!attempt([&] { return open(path); })) return std::nullopt;
    do {
      if (!attempt([&] { return parseBatch(); })) return std::nullopt;
      const std::vector<ListedEntry> arrived = allToAll(comm_, batch_, counts_);
      if (!attempt([&] { return collect(arrived); })) return std::nullopt;
    } while (!onAllRanks(comm_, ended_));
    std::optional<SparseRows> rows;
    if (!agreesWithHeader() || !attempt([&] { return rows = collector_->finish(), true; }))
      return std::nullopt;
    return rows;
  }

 private:
  /// Collective. Whether the work succeeds on every rank.
  template <class Work>
  bool attempt(const Work& work) const {
    bool succeeded = false;
    try {
      succeeded = work();
    } catch (const std::exception&) {
      succeeded = false;
    }
    return onAllRanks(comm_, succeeded);
  }

  bool open(const std::string& path) {
    const auto [rank, ranks] = request_.share;
    ByteSource start = ByteSource::ofLines(path, 0, ranks);
    if (start.head().substr(0, 1) != "%" || start.head().find('\0') != std::string_view::npos) return false;
    LineReader& lines = firstPart_.emplace(std::move(start));
    if (!lines.next() || !isMatrixMarketBanner(lines.line())) return false;
    reader_.emplace(lines);
    collector_.emplace(reader_->header(), request_,
                       static_cast<double>(std::filesystem::file_size(path)) / 4);
    if (rank > 0) reader_->continueIn(ownPart_.emplace(ByteSource::ofLines(path, rank, ranks)));
    return !reader_->isArray();
  }

  bool parseBatch() {
    constexpr int batchSize = 1 << 15;
    const MatrixHeader& header = reader_->header();
    byOwner_.resize(comm_.getSize());
    ListedEntry entry{};
    for (int k = 0; k < batchSize && !(ended_ = ended_ || !reader_->next(entry)); ++k, ++listed_) {
      collector_->requireInside(entry.row, entry.column);
      above_ = above_ || entry.row < entry.column;
      below_ = below_ || entry.row > entry.column;
      const int owner = request_.share.owner(entry.row - 1, header.rows);
      byOwner_[owner].push_back(entry);
      if (header.symmetry == Symmetry::general) continue;
      const int mirrorsOwner = request_.share.owner(entry.column - 1, header.rows);
      if (mirrorsOwner != owner) byOwner_[mirrorsOwner].push_back(entry);
    }
    batch_.clear();
    counts_.clear();
    for (std::vector<ListedEntry>& entries : byOwner_) {
      batch_.insert(batch_.end(), entries.begin(), entries.end());
      counts_.push_back(count(entries));
      entries.clear();
    }
    return true;
  }

  bool collect(const std::vector<ListedEntry>& entries) {
    for (const ListedEntry& entry : entries) collector_->add(entry.row, entry.column, entry.value);
    return true;
  }

  /// Collective. A symmetric matrix lists one triangle only.
  bool agreesWithHeader() const {
    const bool bothTriangles = !onAllRanks(comm_, !above_) && !onAllRanks(comm_, !below_);
    return sumOverRanks(comm_, listed_) == reader_->header().entries &&
           !(bothTriangles && reader_->header().symmetry != Symmetry::general);
  }

  ReadRequest request_;
  const Teuchos::Comm<int>& comm_;
  std::optional<LineReader> firstPart_;
  std::optional<LineReader> ownPart_;
  std::optional<MatrixMarketReader> reader_;
  std::optional<RowCollector> collector_;
  std::vector<std::vector<ListedEntry>> byOwner_;
  std::vector<ListedEntry> batch_;
  std::vector<int> counts_;
  long long listed_ = 0;
  bool above_ = false;
  bool below_ = false;
  bool ended_ = false;
};

void requireUsable(const SparseRows& rows, const std::string& path, std::optional<std::int64_t> order) {
  if (order && rows.globalRows != *order) {
    throw FileError(path, "its size does not match: it has " + std::to_string(rows.globalRows) +
                              " rows, and the matrix has " + std::to_string(*order));
  }
  if (rows.globalColumns > std::max<std::int64_t>(rows.globalRows, 1000))
    throw FileError(path, "it has more columns than rows");
}

}  // namespace

SparseRows readInput(const std::string& path, bool square, std::optional<std::int64_t> order,
                     const Teuchos::Comm<int>& comm) {
  const ReadRequest request{{comm.getRank(), comm.getSize()}, square};
  std::optional<SparseRows> rows;
  if (comm.getSize() > 1) {
    together(comm, [&] {
      std::error_code ignored;
      if (std::filesystem::is_other(path, ignored))
        throw FileError(path, "is a pipe or a device, which several ranks cannot each read");
    });
    rows = SharedReading(request, comm).read(path);
  }
  together(comm, [&] {
    if (!rows) rows = readMatrix(path, request);
    requireUsable(*rows, path, order);
  });
  return std::move(*rows);
}

}  // namespace Anasazi::detail
