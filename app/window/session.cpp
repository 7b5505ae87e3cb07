#include "app/window/session.hpp"

#include "app/window/document/file_dialogs.hpp"
#include "app/window/document/pairing.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QStandardPaths>

#include <utility>

namespace proofwalk {

Session::Session(Loader load, std::function<bool()> mayLoseDigits, QObject* parent)
    : QObject(parent), load_(std::move(load)), mayLoseDigits_(std::move(mayLoseDigits)) {
    noticeDelay_.setSingleShot(true);
    noticeDelay_.setInterval(200);
    connect(&noticeDelay_, &QTimer::timeout, this, [this] { turnUnlessAsking(Page::Notice); });
    connect(&jobs_, &JobRunner::progressed, this, &Session::progressed);
    connect(&jobs_, &JobRunner::failed, this, &Session::fail);
    connect(&draft_, &SudokuDraft::changed, this, &Session::changed);
    connect(&comparison_, &Comparison::picked, this, &Session::explainRun);
    connect(&watch_, &FileWatch::changed, this, [this](const QString& path) {
        changeLine_ = tr("%1 has changed on disk.").arg(QFileInfo(path).fileName());
        emit changed();
    });
}

void Session::open(Request arrived, bool mayJoin) {
    if (isForComparing(arrived.paths))
        return comparison_.open(arrived.paths);
    if (arrived.paths.isEmpty() || !mayDropGrid())
        return;
    arrived.paths = pairFiles(arrived.paths, mayJoin ? request_.paths : QStringList());
    take(mayJoin ? pairData(std::move(arrived), request_) : std::move(arrived));
    emit opened();
    explain();
    comparison_.turnToOpenModel();
}

void Session::take(Request next) {
    next.options = request_.options;
    // No menu shows a seed, so that of a run in a comparison must not outlast its model.
    next.options.seed = 0;
    next.prover = request_.prover;
    holdsProof_ = includesProof(next.paths);
    if (holdsProof_ && !usesProof(next.options))
        displaced_ = std::exchange(next.options.method, defaultProofMethod());
    else if (!holdsProof_ && displaced_)
        next.options.method = *std::exchange(displaced_, std::nullopt);
    request_ = std::move(next);
    input_.reset();
    watch_.clear();
    changeLine_.clear();
    hasAnswerPage_ = false;
    dropGrid();
}

void Session::newSudoku() {
    if (!close())
        return;
    request_.paths << typedPath();
    draft_.reset(emptySudoku(9).value_or(Sudoku()));
    turnTo(Page::Grid);
}

void Session::reload() {
    if (isOnDisk(request_.paths.front())) {
        if (!mayDropGrid())
            return;
        dropGrid();
    }
    // The constraints may have other ids by now.
    forgetVariations();
    explain();
}

bool Session::close() {
    if (!quit())
        return false;
    take({});
    comparison_.setOpenModel(request_);
    forgetShown();
    turnTo(Page::Start);
    return true;
}

bool Session::quit() {
    if (!mayDropGrid())
        return false;
    jobs_.cancel();
    comparison_.stop();
    return true;
}

void Session::explainRun(const ResultRow& row) {
    if (!comparison_.isOfOpenModel()) {
        if (!mayDropGrid())
            return;
        take(requestOf(row.model));
    }
    // The run was on the model as it was read.
    forgetVariations();
    request_.options = {.method = row.contender.method, .seed = row.seed, .maxStep = row.contender.maxStep};
    request_.prover = Prover::BuiltIn;
    emit opened();
    chooseMethod(row.contender.method);
    // The pages may hold another model, or none.
    turnTo(Page::Notice);
}

void Session::chooseMethod(std::string_view method) {
    displaced_.reset();
    request_.options.method = method;
    request_.ignoreSaved = true;
    explain();
}

void Session::chooseProver(Prover prover) {
    request_.prover = prover;
    if (usesProof(request_.options)) {
        request_.ignoreSaved = true;
        explain();
    } else if (prover == Prover::Pumpkin) {
        chooseMethod(defaultProofMethod());
    }
    emit changed();
}

void Session::chooseLimits(std::uint64_t effort, std::size_t maxStep) {
    request_.options.effort = effort;
    request_.options.maxStep = maxStep;
    if (limitsApply() && !(shown_ && shown_->saved))
        explain();
    emit changed();
}

void Session::chooseInstance(int number) {
    if (!mayDropGrid())
        return;
    dropGrid();
    request_.reading = {std::to_string(number), std::nullopt};
    request_.shortest = false;
    explain();
}

void Session::chooseDeadline(std::optional<Value> deadline) {
    request_.shortest = !deadline;
    request_.reading.deadline = deadline;
    request_.ignoreSaved = true;
    // What is switched off stays so under the new deadline.
    const Changes& changes = variation().changes;
    const Changes kept = deadline ? Changes{changes.switchedOff, changes.limits} : Changes();
    forgetVariations();
    if (!kept.empty())
        variations_.push({kept});
    explain();
}

void Session::explainGrid() {
    forgetVariations();
    explain();
}

void Session::explain() {
    variations_.forgetAnswers();
    request_.paths.isEmpty() ? emit changed() : run();
}

void Session::run() {
    request_.grid = editedGrid();
    comparison_.setOpenModel(request_);
    request_.variation = variation();
    request_.basis = request_.variation.empty() ? nullptr : basis_;
    if (!request_.grid && !request_.basis) {
        watch_.accept();
        changeLine_.clear();
    }
    for (const QString& path : std::as_const(request_.paths))
        watch_.add(path);
    jobs_.start([this, load = load_, asked = request_](const Budget& budget, const JobRunner::Send& send) {
        Request request = asked;
        request.onRead = [&](const std::shared_ptr<const Input>& input) {
            send([this, input] { receiveInput(input); });
        };
        const auto deliveryOf = [this](Document document) -> JobRunner::Delivery {
            return [this, shared = share(std::move(document))] { receive(shared); };
        };
        try {
            return deliveryOf(
                load(request, budget, [&](Document early) { send(deliveryOf(std::move(early))); }));
        } catch (const InstanceNeeded&) {
            return deliveryOfQuestion(Page::Instance);
        } catch (const InputError& error) {
            return deliveryOfError(error, request);
        }
    });
    forgetShown();
    hasAnswerPage_ = true;
    emit noticed({Notice::Kind::Work, tr("Explaining %1").arg(subjectOf(request_)), tr("Starting…")});
    isAsking() ? turnTo(Page::Notice) : noticeDelay_.start();
    emit changed();
}

JobRunner::Delivery Session::deliveryOfQuestion(Page page) {
    return [this, page] {
        hasAnswerPage_ = false;
        turnTo(page);
    };
}

JobRunner::Delivery Session::deliveryOfError(const InputError& error, const Request& request) {
    if (error.kind() == InputError::Kind::NeedsDeadline)
        return deliveryOfQuestion(Page::Deadline);
    if (error.kind() == InputError::Kind::NeedsModel && includesProof(request.paths)) {
        return [this] {
            emit noticed(
                {Notice::Kind::ModelNeeded, tr("Which model is this a proof of?"),
                 tr("%1 needs the FlatZinc model that it was written for, and there is none of the same "
                    "name beside it. Drop the model on this window, or choose it.")
                     .arg(fileNames(request_))});
            turnTo(Page::Notice);
        };
    }
    QStringList parts{withoutFolders(error.what(), request.paths), faultyLine(error, request)};
    if (error.line() > 0 && includesMiniZinc(request) && !includesProof(request.paths))
        parts << tr(
            "Mend the file and save it, and Proofwalk offers to run again. If data is missing, drop its "
            ".dzn or .json file on this window.");
    parts.removeAll(QString());
    return
        [this, message = parts.join(QStringLiteral("\n\n")), file = QFile::decodeName(error.file().c_str())] {
            // The fault may lie in an included file.
            watch_.add(file);
            fail(message);
        };
}

void Session::cancel() {
    jobs_.cancel();
    if (shown_) {
        searchLine_ = shown_->explanation.status == Status::Satisfiable
                          ? tr("Stopped early, so there may be a better solution.")
                          : tr("Stopped early, so there may be a better explanation.");
        return emit changed();
    }
    emit noticed({Notice::Kind::Problem, tr("Cancelled"),
                  tr("%1 has not been explained. Another choice in the Method menu may be quicker.")
                      .arg(fileNames(request_))});
    turnTo(Page::Notice);
}

void Session::fail(const QString& message) {
    if (shown_) {
        searchLine_ = tr("The search for a better explanation ended. %1").arg(message.simplified());
        return emit changed();
    }
    emit noticed({Notice::Kind::Problem, tr("Cannot explain %1").arg(fileNames(request_)), message});
    turnUnlessAsking(Page::Notice);
}

void Session::receiveInput(std::shared_ptr<const Input> input) {
    // Changes that could be redone speak of the model as it was.
    if (variation().empty() && input_ && input_->model != input->model)
        forgetVariations();
    input_ = std::move(input);
    if (!variation().empty())
        basis_ = input_;
    for (const SourceFile& source : input_->sources)
        watch_.add(QFile::decodeName(source.path.c_str()));
    // Undoing all edits reads the file again, and they can then still be redone.
    if (const Sudoku grid = input_->sudoku.value_or(Sudoku()); grid != draft_.grid())
        draft_.reset(grid);
    emit changed();
}

void Session::receive(const std::shared_ptr<const Document>& document) {
    const Explanation& explanation = document->explanation;
    if (explanation.status == Status::Unknown)
        return fail(QString::fromStdString(document->summary));
    if (busy()) {
        searchLine_ = explanation.status == Status::Satisfiable ? tr("Looking for a better solution")
                                                                : tr("Looking for a better explanation");
    } else {
        searchLine_.clear();
        variations_.remember(document);
    }
    if (!shown_ || !placeKept_)
        return show(document);
    if (explanation.steps != shown_->explanation.steps)
        offered_ = document;
    emit changed();
}

void Session::show(std::shared_ptr<const Document> document) {
    if (!shown_ && document->variation.empty())
        emit used(request_.paths);
    shown_ = std::move(document);
    offered_.reset();
    placeKept_ = false;
    emit documentShown();
    turnUnlessAsking(Page::Document);
    if (awaitedLesson_)
        teach(*std::exchange(awaitedLesson_, std::nullopt));
}

void Session::forgetShown() {
    shown_.reset();
    offered_.reset();
    awaitedLesson_.reset();
    searchLine_.clear();
}

void Session::turnTo(Page page) {
    noticeDelay_.stop();
    page_ = page;
    emit turned();
    emit changed();
}

void Session::turnUnlessAsking(Page page) {
    isAsking() ? emit changed() : turnTo(page);
}

void Session::ask(const Question& question) {
    const Variation& now = variation();
    vary({now.changes, question, shown_ && !now.question ? shown_->explanation.optimum : now.optimum});
}

void Session::change(const Changes& changes) {
    // The changed model may have another optimum, so a question about the old one lapses.
    vary({changes, variation().optimum ? std::nullopt : variation().question});
}

void Session::withdraw() {
    vary({variation().question ? variation().changes : Changes()});
}

void Session::vary(Variation next) {
    if (shown_)
        basis_ = shown_->basis;
    // A page can outlast its document by a moment, while another file is being read.
    if (!basis_ || next == variation())
        return;
    variations_.push(std::move(next));
    showVariation();
}

void Session::showVariation() {
    const std::shared_ptr<const Document> known = variations_.answer();
    if (!known)
        return run();
    jobs_.cancel();
    forgetShown();
    show(known);
}

QString Session::variationLine() const {
    if (variation().empty() || !basis_)
        return {};
    return describe(variation(), basis_->model) +
           (variation().changes.empty() ? QString() : tr(" Your file is unchanged."));
}

void Session::forgetVariations() {
    variations_ = {};
    basis_.reset();
}

bool Session::canStep(bool forwards) const {
    return (canEditGrid() && draft_.canStep(forwards)) || (!isAsking() && variations_.canStep(forwards));
}

void Session::step(bool forwards) {
    if (!isAsking() && variations_.canStep(forwards)) {
        variations_.step(forwards);
        return showVariation();
    }
    draft_.step(forwards);
    if (!isAsking())
        explainGrid();
}

void Session::teach(bool quiz) {
    if (!shown_->explanation.steps.empty())
        return emit lessonReady(quiz);
    if (variation().question == Question())
        return emit remarked(tr("Nothing is forced, so there are no steps to teach."));
    // A solution has no steps to teach, but what is forced in it has.
    vary({variation().changes, Question(), variation().optimum});
    if (shown_)
        teach(quiz);
    else
        awaitedLesson_ = quiz;
}

std::optional<Sudoku> Session::editedGrid() const {
    return draft_.edited() || request_.paths.contains(typedPath()) ? std::optional(draft_.grid())
                                                                   : std::nullopt;
}

bool Session::hasUnsavedGrid() const {
    const Sudoku& grid = draft_.grid();
    return draft_.edited() && grid != savedGrid_ && grid != emptySudoku(grid.side());
}

void Session::dropGrid() {
    savedGrid_ = {};
    forgetVariations();
    draft_.reset({});
}

void Session::saveModel(const QString& path, bool withChanges) {
    const std::optional<Sudoku> grid = editedGrid();
    const std::shared_ptr<const Input> input = shown_ ? shown_->basis : basis_ ? basis_ : input_;
    const Changes changes = withChanges ? variation().changes : Changes();
    const QFileInfo file(path);
    if (!grid && !input)
        throw OutputError(tr("There is no model to save.").toStdString());
    if (!changes.empty() && isAmong(path, request_.paths, input ? input->sources : std::vector<SourceFile>()))
        throw OutputError(tr("%1 is the model as you wrote it. Save the changed one under another name.")
                              .arg(file.fileName())
                              .toStdString());
    const Model model = grid ? sudokuModel(*grid, file.completeBaseName().toStdString()) : input->model;
    saveFile(nativePath(path), writeModelJson(proofwalk::changed(model, changes)));
    if (changes.empty())
        savedGrid_ = grid.value_or(Sudoku());
    emit remarked(tr("Saved %1.").arg(file.fileName()));
}

QString Session::rescueGrid() {
    if (!hasUnsavedGrid())
        return {};
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
    folder.mkpath(QStringLiteral("."));
    const QString path =
        folder.filePath(QStringLiteral("unsaved-sudoku-%1-%2.json")
                            .arg(QDateTime::currentDateTime().toString(QStringLiteral("yyyyMMdd-HHmmss")))
                            .arg(QCoreApplication::applicationPid()));
    try {
        saveFile(nativePath(path),
                 writeModelJson(sudokuModel(draft_.grid(), tr("Unsaved Sudoku").toStdString())));
    } catch (const OutputError& error) {
        return tr("the digits that you typed are lost: %1").arg(QString::fromUtf8(error.what()));
    }
    emit used({path});
    return tr("the digits that you typed are in %1").arg(path);
}

} // namespace proofwalk
