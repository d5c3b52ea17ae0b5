"""The frame that the small dialogs share."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget


class FormDialog(QDialog):
    """A form above OK and Cancel."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(380)
        self.form = QFormLayout(fieldGrowthPolicy=QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.column = QVBoxLayout(self)
        self.column.addLayout(self.form)
        self.column.addWidget(self.buttons)

    def ask(self) -> bool:
        """Run the dialog. Its fields can be read until control returns to the event loop."""
        if self.focusWidget() is None:  # The buttons were made first, and a space would press one.
            items = (
                self.form.itemAt(row, QFormLayout.ItemRole.FieldRole) for row in range(self.form.rowCount())
            )
            if first := next((item.widget() for item in items if item and item.widget()), None):
                first.setFocus(Qt.FocusReason.TabFocusReason)
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted
