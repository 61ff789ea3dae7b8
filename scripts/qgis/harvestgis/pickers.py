"""Qt widgets whose choices are looked up when they are asked for."""
from typing import Callable, Dict, List, Sequence

from qgis.core import QgsProcessingException
from qgis.PyQt import QtWidgets as qt
from qgis.PyQt.QtCore import Qt

PLAN_FILES = "Plans (*.gpkg)"


def side_by_side(parent: qt.QWidget, *children: qt.QWidget) -> None:
    layout = qt.QHBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    for child in children:
        layout.addWidget(child)


class NamePicker(qt.QWidget):
    """Names with commas between them, typed or ticked. `offer` gives each name and its label."""

    def __init__(self, offer: Callable[[], Dict[str, str]], several: bool, hint: str) -> None:
        super().__init__()
        self.offer, self.several = offer, several
        self.line, self.menu, button = qt.QLineEdit(), qt.QMenu(self), qt.QPushButton("Choose")
        self.line.setPlaceholderText(hint)
        self.line.setClearButtonEnabled(True)
        self.menu.setStyleSheet("QMenu { menu-scrollable: 1 } QCheckBox { padding: 4px }")
        self.menu.aboutToShow.connect(self.fill)
        button.setMenu(self.menu)
        button.setAutoDefault(False)
        side_by_side(self, self.line, button)

    def names(self) -> List[str]:
        return [name.strip() for name in self.line.text().split(",") if name.strip()]

    def fill(self) -> None:
        self.menu.clear()
        try:
            offered = self.offer()
        except QgsProcessingException as error:
            self.menu.addAction(str(error)).setEnabled(False)
            return
        for name, label in offered.items():
            box, action = qt.QCheckBox(label.replace("&", "&&")), qt.QWidgetAction(self.menu)
            box.setChecked(name in self.names())
            box.toggled.connect(lambda ticked, name=name: self.tick(name, ticked))
            action.setDefaultWidget(box)
            self.menu.addAction(action)

    def tick(self, name: str, ticked: bool) -> None:
        """Keeps the order of ticking, which pairs each species' field with its share's."""
        others = [other for other in self.names() if other != name and self.several]
        self.line.setText(",".join([*others, name] if ticked else others))
        if not self.several:
            self.menu.close()


class PlanPicker(qt.QWidget):
    """One of the project's plans, or any file."""

    def __init__(self, paths: Sequence[str]) -> None:
        super().__init__()
        self.box, button = qt.QComboBox(), qt.QToolButton()
        self.box.setEditable(True)
        self.box.setSizePolicy(qt.QSizePolicy.Policy.Ignored, qt.QSizePolicy.Policy.Fixed)
        self.box.addItems(paths)
        button.setText("…")
        button.clicked.connect(self.browse)
        side_by_side(self, self.box, button)

    def browse(self) -> None:
        if path := qt.QFileDialog.getOpenFileName(self, "Plan", "", PLAN_FILES)[0]:
            self.box.setEditText(path)


class PlansPicker(qt.QWidget):
    """Plans to tick, and to drag into order."""

    def __init__(self, paths: Sequence[str]) -> None:
        super().__init__()
        self.list, button = qt.QListWidget(), qt.QPushButton("Add files…")
        self.list.setDragDropMode(qt.QAbstractItemView.DragDropMode.InternalMove)
        self.list.setTextElideMode(Qt.TextElideMode.ElideLeft)
        self.add(paths)
        button.setAutoDefault(False)
        button.clicked.connect(self.browse)
        side_by_side(self, self.list, button)

    def add(self, paths: Sequence[str]) -> None:
        for path in paths:
            qt.QListWidgetItem(path, self.list).setCheckState(Qt.CheckState.Checked)

    def browse(self) -> None:
        self.add(qt.QFileDialog.getOpenFileNames(self, "Plans", "", PLAN_FILES)[0])

    def ticked(self) -> List[str]:
        items = map(self.list.item, range(self.list.count()))
        return [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
