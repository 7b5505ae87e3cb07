#pragma once

#include "app/window/compare/comparison.hpp"
#include "app/window/document/document.hpp"
#include "app/window/document/file_watch.hpp"
#include "widgets/model/sudoku_draft.hpp"

namespace proofwalk {

/// Why there is no answer to show.
struct Notice {
    enum class Kind : std::uint8_t { Work, Problem, ModelNeeded };

    Kind kind = Kind::Work;
    QString heading;
    QString message;
};

/// All that a window is about: what is open, what is asked of it, the work on that and the answer. It has no
/// widget. Views call it with what the user did, and show what it holds after each signal.
class Session : public QObject {
    Q_OBJECT

public:
    using Loader = std::function<Document(const Request&, const Budget&, const EarlyDocuments&)>;
    /// The last three put a question to the user. An answer that arrives meanwhile waits behind them.
    enum class Page : std::uint8_t { Start, Notice, Document, Instance, Deadline, Grid };

    /// `load` runs on worker threads. `mayLoseDigits` is asked before unsaved digits are dropped.
    Session(Loader load, std::function<bool()> mayLoseDigits, QObject* parent = nullptr);

    /// Reads the files together, in place of whatever is open or under way. If they `mayJoin` it, they may
    /// complete it instead: see `pairFiles` and `pairData`.
    void open(Request arrived, bool mayJoin = true);
    void newSudoku();
    void reload();
    bool close();
    /// Starts afresh on what is open.
    void explain();
    /// An early answer stays.
    void cancel();
    /// Stops all work, unless the user would rather keep unsaved digits.
    bool quit();

    void chooseMethod(std::string_view method);
    void chooseProver(Prover prover);
    void chooseLimits(std::uint64_t effort, std::size_t maxStep);
    /// From 1.
    void chooseInstance(int number);
    /// Without one, the shortest schedule is sought.
    void chooseDeadline(std::optional<Value> deadline);
    void explainGrid();

    void ask(const Question& question);
    /// In place of the changes so far.
    void change(const Changes& changes);
    /// Drops the question if there is one, else the changes.
    void withdraw();
    /// Undoes or redoes a variation, else a digit. Outside the editor, that explains the grid again.
    void step(bool forwards);
    /// Ends in `lessonReady`, once there are steps to teach.
    void teach(bool quiz);

    /// The reader has left the opening row, so from now on a better answer is only offered.
    void keepPlace() { placeKept_ = true; }
    void takeOffer() { show(offered_); }
    void turnTo(Page page);

    /// As JSON, with or without the current changes. Throws `OutputError`.
    void saveModel(const QString& path, bool withChanges);
    /// Puts unsaved digits in a new file among the user's data. Returns a line on where they went, which is
    /// empty if there are none.
    QString rescueGrid();

    const Request& request() const { return request_; }
    bool holdsProof() const { return holdsProof_; }
    /// Whether the limits change the steps of the chosen method. Effort always counts for breakdowns.
    bool limitsApply() const {
        return request_.options.method == "concise" || request_.options.method == "shortest";
    }
    /// What the files held when they were last read; null before that.
    const std::shared_ptr<const Input>& input() const { return input_; }
    /// Answers to the current request; null while there is none.
    const std::shared_ptr<const Document>& shown() const { return shown_; }
    const std::shared_ptr<const Document>& offered() const { return offered_; }
    const Variation& variation() const { return variations_.current(); }
    SudokuDraft& draft() { return draft_; }
    Comparison& comparison() { return comparison_; }
    Page page() const { return page_; }
    bool isAsking() const { return page_ >= Page::Instance; }
    bool busy() const { return jobs_.busy(); }
    /// Whether an answer, or a notice of the work on one, lies behind the question.
    bool canGoBack() const { return hasAnswerPage_ && request_.grid == editedGrid(); }
    bool canEditGrid() const { return !draft_.grid().cells.empty() && (!isAsking() || page_ == Page::Grid); }
    bool canStep(bool forwards) const;
    bool hasUnsavedGrid() const;

    // These three are empty if there is nothing to say.
    QString variationLine() const;
    /// On the search for a better answer than the one shown.
    const QString& searchLine() const { return searchLine_; }
    /// On a file that has changed since it was read.
    const QString& changeLine() const { return changeLine_; }

signals:
    /// After any change, those of the signals below included.
    void changed();
    /// Also if it is the page in sight, which then takes the keyboard again.
    void turned();
    /// The work that begins is on another model.
    void opened();
    void documentShown();
    void noticed(const proofwalk::Notice& notice);
    void progressed(const proofwalk::Progress& progress);
    /// These files are worth opening again.
    void used(const QStringList& paths);
    void lessonReady(bool quiz);
    void remarked(const QString& remark);

private:
    void take(Request next);
    void explainRun(const ResultRow& row);
    void run();
    /// Runs on a worker thread.
    JobRunner::Delivery deliveryOfError(const InputError& error, const Request& request);
    JobRunner::Delivery deliveryOfQuestion(Page page);
    void receiveInput(std::shared_ptr<const Input> input);
    /// Shows an answer, early or final, or only offers it if that would take the reader's place away.
    void receive(const std::shared_ptr<const Document>& document);
    void show(std::shared_ptr<const Document> document);
    void fail(const QString& message);
    void turnUnlessAsking(Page page);
    void vary(Variation next);
    /// The answer that is remembered for it, else a new one.
    void showVariation();
    /// Nothing while the grid is as its file has it.
    std::optional<Sudoku> editedGrid() const;
    bool mayDropGrid() const { return !hasUnsavedGrid() || mayLoseDigits_(); }
    void dropGrid();
    void forgetVariations();
    void forgetShown();

    Loader load_;
    std::function<bool()> mayLoseDigits_;
    Request request_;
    bool holdsProof_ = false;
    /// The method that a proof displaced. It returns with the next files, unless the user chooses meanwhile.
    std::optional<std::string> displaced_;
    std::shared_ptr<const Input> input_;
    SudokuDraft draft_;
    Sudoku savedGrid_;
    VariationHistory variations_;
    /// What they are variations of; null until the first is made.
    std::shared_ptr<const Input> basis_;
    std::shared_ptr<const Document> shown_;
    std::shared_ptr<const Document> offered_;
    bool placeKept_ = false;
    /// A lesson waits for its steps; true for a quiz.
    std::optional<bool> awaitedLesson_;
    Page page_ = Page::Start;
    bool hasAnswerPage_ = false;
    QString searchLine_;
    QString changeLine_;
    /// Holds back the notice of work, which would only flash by on a small model.
    QTimer noticeDelay_;
    FileWatch watch_{this};
    Comparison comparison_{this};
    JobRunner jobs_{this};
};

} // namespace proofwalk
