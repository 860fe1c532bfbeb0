# Neither day-first nor month-first, so that no reader of English can mistake a date.
SHORT_DATE_FORMAT = "Y-m-d"
SHORT_DATETIME_FORMAT = "Y-m-d H:i"
