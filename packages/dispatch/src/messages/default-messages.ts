const en = {
  'validation.required.valueNotPresent': '{label} is required.',
  'validation.minlength.valueTooShort': '{label} must have at least {min} characters.',
  'validation.maxlength.valueTooLong': '{label} must have at most {max} characters.',
  'validation.minvalue.valueBelowMinimum': '{label} must be at least {min}.',
  'validation.maxvalue.valueAboveMaximum': '{label} must be at most {max}.',
  'validation.scale.tooManyDecimals': '{label} must have at most {scale} decimal places.',
  'validation.key.unknownRow': 'This row no longer exists, or was sent twice. Remove it, or load the page again.',
  'validation.text.invalidCharacter': '{label} contains a character that cannot be stored.',
  'validation.mask.valueDoesNotMatch': '{label} is not in the expected format.',
  'validation.expression.valueFailedExpression': '{label} is not allowed.',
  'validation.schema.invalidValue': '{label}: {message}',
  'validation.encrypted.invalidValue': '{label} has been altered or is out of date. Load the page again.',
  'validation.form.invalidSeal': 'This form has been altered or is out of date. Check it and send it again.',
  'validation.form.tooManyErrors': 'There are more errors than can be shown.',
  'validation.wizard.invalidState': 'This form has expired, or its steps were not taken in order. Please start again.',
  'form.currentValue': 'Current value',
  'converter.value.invalidValue': '{label} is not valid.',
  'converter.number.invalidNumber': '{label} is not a valid number.',
  'converter.integer.outOfRange': '{label} is too large or too small.',
  'converter.number.outOfRange': '{label} is too large or too small.',
  'converter.boolean.invalidBoolean': '{label} must be yes or no.',
  'converter.date.invalidDate': '{label} is not a valid date.',
  'converter.email.invalidEmail': '{label} is not a valid email address.',
  'converter.creditCard.invalidCreditCard': '{label} is not a valid card number.',
  'converter.enum.notAnEnumeratedValue': '{label} is not one of the choices.',
  'converter.file.notAFile': '{label} must be an uploaded file.',
};

const de: typeof en = {
  'validation.required.valueNotPresent': '{label} ist ein Pflichtfeld.',
  'validation.minlength.valueTooShort': '{label} muss mindestens {min} Zeichen haben.',
  'validation.maxlength.valueTooLong': '{label} darf höchstens {max} Zeichen haben.',
  'validation.minvalue.valueBelowMinimum': '{label} muss mindestens {min} sein.',
  'validation.maxvalue.valueAboveMaximum': '{label} darf höchstens {max} sein.',
  'validation.scale.tooManyDecimals': '{label} darf höchstens {scale} Nachkommastellen haben.',
  'validation.key.unknownRow':
    'Diese Zeile gibt es nicht mehr, oder sie wurde doppelt gesendet. Bitte entfernen Sie sie oder laden Sie die Seite neu.',
  'validation.text.invalidCharacter': '{label} enthält ein Zeichen, das nicht gespeichert werden kann.',
  'validation.mask.valueDoesNotMatch': '{label} hat nicht das erwartete Format.',
  'validation.expression.valueFailedExpression': '{label} ist nicht zulässig.',
  'validation.schema.invalidValue': '{label}: {message}',
  'validation.encrypted.invalidValue': '{label} wurde verändert oder ist veraltet. Bitte laden Sie die Seite neu.',
  'validation.form.invalidSeal':
    'Dieses Formular wurde verändert oder ist veraltet. Bitte prüfen Sie es und senden Sie es erneut.',
  'validation.form.tooManyErrors': 'Es gibt mehr Fehler, als angezeigt werden können.',
  'validation.wizard.invalidState':
    'Dieses Formular ist abgelaufen, oder ein Schritt wurde ausgelassen. Bitte beginnen Sie von vorn.',
  'form.currentValue': 'Bisheriger Wert',
  'converter.value.invalidValue': '{label} ist ungültig.',
  'converter.number.invalidNumber': '{label} ist keine gültige Zahl.',
  'converter.integer.outOfRange': '{label} ist zu groß oder zu klein.',
  'converter.number.outOfRange': '{label} ist zu groß oder zu klein.',
  'converter.boolean.invalidBoolean': '{label} muss ja oder nein sein.',
  'converter.date.invalidDate': '{label} ist kein gültiges Datum.',
  'converter.email.invalidEmail': '{label} ist keine gültige E-Mail-Adresse.',
  'converter.creditCard.invalidCreditCard': '{label} ist keine gültige Kartennummer.',
  'converter.enum.notAnEnumeratedValue': '{label} gehört nicht zur Auswahl.',
  'converter.file.notAFile': '{label} muss eine hochgeladene Datei sein.',
};

export const DEFAULT_MESSAGES: MessageBundles & { en: typeof en } = { en, de };

/** Texts by key, for each locale (`de-AT`) or language (`de`). `{name}` in a text is a parameter. */
export type MessageBundles = Readonly<Record<string, Readonly<Record<string, string>>>>;
