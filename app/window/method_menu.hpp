#pragma once

class QMenu;
class QWidget;

namespace proofwalk {

class Session;

/// The methods, with the prover, the effort and the largest step beneath them.
QMenu* makeMethodMenu(Session& session, QWidget* parent);

} // namespace proofwalk
