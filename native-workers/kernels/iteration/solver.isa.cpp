// The whole image: its blocks, shared out among the threads one pass at a time.
#include "solver.h"

#include <numeric>
#include <optional>

#include "../pool.h"
#include "exact_step.h"
#include "mailbox.h"
#include "transfer.h"
#include "wavefront.h"

namespace plateau::PLATEAU_ISA {
namespace {

template <class T>
class BlockedSolver final : public Solver {
 public:
  BlockedSolver(const Setup& setup, Arena& arena)
      : setup_(setup),
        layout_(setup_),
        wavefront_(setup_, layout_),
        rowGaps_(static_cast<std::size_t>(layout_.strips) * setup.height) {
    cutIntoBlocks();
    if (setup.linearStep == LinearStep::exact) exact_.emplace(setup);
    allocate(arena);
    // FDR opens with its linear step; the paper's methods start from d = f.
    if (setup.rule == Rule::fastDouglasRachford) pass(nullptr, 0, false);
  }

  double advance(const Step* steps, int count, bool measure) override {
    for (int passes = ceilDiv(count, layout_.depth); passes > 0; passes--) {
      const int share = count / passes;
      pass(steps, share, measure && passes == 1);
      steps += share;
      count -= share;
    }
    if (!measure) return 0;
    const double samples = static_cast<double>(setup_.window.width) * setup_.window.height * setup_.channels;
    return std::accumulate(rowGaps_.begin(), rowGaps_.end(), 0.0) / samples;
  }

  void read(const Output& output) override {
    if (isFresh_) pass(nullptr, 0, false);
    for (const Samples& samples : {output.u, output.px, output.py})
      if (samples.data) preferLargePages(samples.data, indexOf(setup_, setup_.channels, 0, 0) * (samples.isDouble ? 8 : 4));
    forEachPart([&](const Part& part) { exportBlock(part.block, output); });
  }

 private:
  struct Part {
    Block<T> block;
    int strip;
    /** Indices of mailboxes. */
    std::vector<std::size_t> inboxes, outboxes;
  };

  void cutIntoBlocks() {
    for (int band = 0; band < layout_.bands; band++)
      for (int strip = 0; strip < layout_.strips; strip++)
        parts_.push_back({Block<T>(setup_, layout_, layout_.core(setup_, strip, band)), strip, {}, {}});
    for (Part& sender : parts_)
      for (Part& receiver : parts_) {
        const Region shared = sender.block.core.intersect(receiver.block.stored);
        if (&sender == &receiver || shared.isEmpty()) continue;
        sender.outboxes.push_back(mailboxes_.size());
        receiver.inboxes.push_back(mailboxes_.size());
        mailboxes_.emplace_back(sender.block, shared);
      }
  }

  void allocate(Arena& arena) {
    const auto forEachBuffer = [&](auto visit) {
      if (exact_) visit(*exact_);
      for (Part& part : parts_) visit(part.block);
      for (Mailbox<T>& mailbox : mailboxes_) visit(mailbox);
    };
    std::size_t total = 0;
    forEachBuffer([&](auto& buffer) { total += buffer.elements; });
    T* next = static_cast<T*>(arena.reserve(total * sizeof(T)));
    forEachBuffer([&](auto& buffer) {
      buffer.memory = next;
      next += buffer.elements;
    });
    if (exact_) std::fill_n(exact_->memory, exact_->elements, T(0));
  }

  template <class Body>
  void forEachPart(Body body) {
    parallelFor(static_cast<int>(parts_.size()), setup_.threads, [&](int index) { body(parts_[index]); });
  }

  void exportBlock(const Block<T>& block, const Output& output) const {
    const Region &core = block.core, skipped = output.withoutDual.intersect(core);
    const Region wanted = output.withoutDual.isEmpty() ? core : setup_.window.grown(1, 1).intersect(core);
    const int top = core.y - block.stored.y, left = core.x - block.stored.x;
    if (output.gapMap.data && top > 0) wavefront_.prepareDual(block, top - 1, latest_, 0, block.stored.width);
    for (int y = top; y < top + core.height; y++) {
      const IterateRow<T> row = wavefront_.iterateRow(block, y);
      for (int c = 0; c < block.channels; c++) {
        fetchForExport(block, block.at(y, c, row.u), 0, core.width);
        exportRow(block, setup_, c, y, block.at(y, c, row.u), output.u, 0, core.width);
      }
      // Columns of the image, which are widened to whole Pairs.
      const auto exportDual = [&](int first, int last) {
        if (first >= last || (!output.px.data && !output.py.data)) return;
        constexpr int pair = 2 * Vec<T>::size;
        const int from = (first - core.x) / pair * pair, end = std::min(core.width, roundUp(last - core.x, pair));
        wavefront_.prepareDual(block, y, latest_, left + from, left + end);
        for (int c = 0; c < block.channels; c++) {
          for (const Plane plane : {PX, PY}) fetchForExport(block, block.at(y, c, plane), from, end);
          exportRow(block, setup_, c, y, row.px[c], output.px, from, end);
          exportRow(block, setup_, c, y, row.px[c] + block.line, output.py, from, end);
        }
      };
      if (!skipped.isEmpty() && skipped.hasRow(block.stored.y + y)) {
        exportDual(wanted.x, skipped.x);
        exportDual(skipped.right(), wanted.right());
      } else if (wanted.hasRow(block.stored.y + y)) {
        exportDual(wanted.x, wanted.right());
      }
      if (!output.gapMap.data) continue;
      wavefront_.prepareDual(block, y, latest_, 0, block.stored.width);
      wavefront_.gapOf(block, y, block.scratch(0, 0));
      exportRow(block, setup_, 0, y, block.scratch(0, 0), output.gapMap, 0, core.width);
    }
  }

  void post(const Part& part, int y, int slot) const {
    for (const std::size_t index : part.outboxes) mailboxes_[index].post(part.block, y, slot);
    if (exact_) exact_->post(part.block, y, slot);
  }

  /** The first pass copies the problem in as it goes, so that each row is still in the cache when it is first used. */
  void pass(const Step* steps, int count, bool measure) {
    if (exact_ && needsExactStep_) exact_->solve(slot_);
    if (count > 0) latest_ = steps[count - 1];
    needsExactStep_ = count > 0 || setup_.rule == Rule::fastDouglasRachford;
    forEachPart([&](const Part& part) {
      const Block<T>& block = part.block;
      if (isFresh_) block.prepare(setup_);
      const Region window = setup_.window.intersect(block.core);
      double* const rowGaps = rowGaps_.data() + std::ptrdiff_t{part.strip} * setup_.height + block.stored.y;
      const auto enter = [&](int y) {
        if (isFresh_) return importRow(block, setup_, y);
        for (const std::size_t index : part.inboxes) mailboxes_[index].collect(block, y, slot_);
        if (exact_) exact_->collect(block, y, slot_);
      };
      const auto leave = [&](int y) {
        const bool isMeasured = measure && window.hasRow(block.stored.y + y);
        if (isMeasured || (measure && window.hasRow(block.stored.y + y + 1))) wavefront_.prepareDual(block, y, latest_, 0, block.stored.width);
        if (isMeasured) rowGaps[y] = wavefront_.gapOf(block, y, nullptr);
        post(part, y, 1 - slot_);
      };
      wavefront_.pass(block, steps, count, enter, leave);
    });
    slot_ = 1 - slot_;
    isFresh_ = false;
  }

  const Setup setup_;
  const Layout layout_;
  const Wavefront<T> wavefront_;
  std::vector<Part> parts_;
  std::vector<Mailbox<T>> mailboxes_;
  std::optional<ExactStep<T>> exact_;
  /** One sum for each row of each strip, so that their total does not depend on the bands. */
  std::vector<double> rowGaps_;
  Step latest_{};
  /** The slot that the next pass collects from. */
  int slot_ = 0;
  bool isFresh_ = true, needsExactStep_ = false;
};

}  // namespace

std::unique_ptr<Solver> makeSolver(const Setup& setup, Arena& arena) {
  if (setup.inDouble) return std::make_unique<BlockedSolver<double>>(setup, arena);
  return std::make_unique<BlockedSolver<float>>(setup, arena);
}

}  // namespace plateau::PLATEAU_ISA
